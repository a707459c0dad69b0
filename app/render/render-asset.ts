// Pictures of assets without a browser or a GPU.
import type { JointValues } from '../asset/kinematics.ts';
import { openPose } from '../asset/open-pose.ts';
import type { Asset } from '../asset/schema.ts';
import type { Vec3 } from '../geometry/vector.ts';
import { cameraOn } from './camera.ts';
import { blankPicture, type Picture } from './picture.ts';
import { rasterize, type Layer } from './raster.ts';
import { sceneOf } from './scene.ts';
import { shaderOf } from './shading.ts';
import { groundShadow, surroundings } from './shadows.ts';

export interface RenderOptions {
  width?: number;
  height?: number;
  /** Along each side of a pixel. */
  samples?: number;
  /** Left out: doors open and drawers out. `{}` is at rest. */
  values?: JointValues;
  /** Towards the camera. Left out: from the front, the right and above. */
  direction?: Vec3;
}

export const THUMBNAIL_SIZE = 192;

const TONE_STEPS = 2048;
const KNEE = 0.75;
/** From linear light, up to 2, to sRGB. Highlights roll off instead of clipping. */
const TONES = Float32Array.from({ length: 2 * TONE_STEPS + 1 }, (_, step) => {
  const light = step / TONE_STEPS;
  const rolled = light < KNEE ? light : 1 - (1 - KNEE) ** 2 / (light + 1 - 2 * KNEE);
  return 255 * (rolled < 0.0031308 ? 12.92 * rolled : 1.055 * rolled ** (1 / 2.4) - 0.055);
});
const toned = (light: number): number => TONES[light > 0 ? Math.round(Math.min(light, 2) * TONE_STEPS) : 0];

/**
 * The asset over its shadow, on a clear background. The same asset gives the same pixels. Colours come from materials
 * and vertices, not from textures, and only the nearest pane of glass is drawn.
 */
export function renderAsset(asset: Asset, options: RenderOptions = {}): Picture {
  const { width = THUMBNAIL_SIZE, height = width, samples = 3, direction = [0.52, -1, 0.46] } = options;
  const picture = blankPicture(width, height);
  const scene = sceneOf(asset, options.values ?? openPose(asset));
  if (!scene) return picture;
  const size: [number, number] = [width * samples, height * samples];
  const camera = cameraOn(scene, direction, ...size);
  const isClear = (triangle: number): boolean => scene.materials[triangle].opacity < 1;
  const solid = rasterize(camera.points, scene.indices, size, (triangle) => !isClear(triangle));
  const hasGlass = asset.materials.some(({ opacity }) => opacity < 1);
  const glass = hasGlass ? rasterize(camera.points, scene.indices, size, isClear) : undefined;
  const shade = shaderOf(scene, camera, Math.round(1.25 * Math.max(width, height)));
  const around = surroundings(solid, samples).values;
  const shadowAt = groundShadow(scene, camera);

  /** Shades a triangle once for as long as a pixel's samples stay on it. */
  const painterOf = ({ triangles }: Layer): ((pixel: number, cell: number) => Vec3) => {
    const color: Vec3 = [0, 0, 0];
    let [lastPixel, lastTriangle] = [-1, -1];
    return (pixel, cell) => {
      if (pixel === lastPixel && triangles[cell] === lastTriangle) return color;
      lastPixel = pixel;
      lastTriangle = triangles[cell];
      shade(lastTriangle, (cell % size[0]) + 0.5, Math.floor(cell / size[0]) + 0.5, around[pixel], color);
      for (let k = 0; k < 3; k++) color[k] = toned(color[k]);
      return color;
    };
  };
  const [paintSolid, paintGlass] = [painterOf(solid), painterOf(glass ?? solid)];
  const sum = new Float64Array(4);
  const add = (color: Vec3, share: number): void => {
    for (let k = 0; k < 3; k++) sum[k] += share * color[k];
    sum[3] += share;
  };
  const margin = Math.min(width, height) / 14;

  for (let row = 0, pixel = 0; row < height; row++) {
    for (let column = 0; column < width; column++, pixel++) {
      sum[0] = sum[1] = sum[2] = sum[3] = 0;
      for (let line = row * samples; line < (row + 1) * samples; line++) {
        const first = line * size[0] + column * samples;
        for (let cell = first; cell < first + samples; cell++) {
          let hidden = 0;
          if (glass && glass.values[cell] > solid.values[cell]) {
            hidden = scene.materials[glass.triangles[cell]].opacity;
            add(paintGlass(pixel, cell), hidden);
          }
          if (solid.triangles[cell] >= 0) add(paintSolid(pixel, cell), 1 - hidden);
        }
      }
      let alpha = sum[3] / (samples * samples);
      if (alpha < 1) {
        // The shadow fades out before the picture ends, so that it shows no edge.
        const fade = Math.min(1, Math.min(column, row, width - 1 - column, height - 1 - row) / margin);
        alpha += (1 - alpha) * fade * shadowAt((column + 0.5) * samples, (row + 0.5) * samples);
      }
      if (alpha <= 0) continue;
      for (let k = 0; k < 3; k++) picture.data[4 * pixel + k] = sum[k] / (samples * samples * alpha) + 0.5;
      picture.data[4 * pixel + 3] = 255 * alpha + 0.5;
    }
  }
  return picture;
}
