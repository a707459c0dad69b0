import type { Vec3 } from '../geometry/vector.ts';
import { blankPicture, type Picture } from './picture.ts';
import type { Grid, Layer } from './raster.ts';
import type { Shader } from './shading.ts';

const TONE_STEPS = 2048;
const KNEE = 0.75;
/** From linear light, up to 2, to sRGB. Highlights roll off instead of clipping. */
const TONES = Float32Array.from({ length: 2 * TONE_STEPS + 1 }, (_, step) => {
  const light = step / TONE_STEPS;
  const rolled = light < KNEE ? light : 1 - (1 - KNEE) ** 2 / (light + 1 - 2 * KNEE);
  return 255 * (rolled < 0.0031308 ? 12.92 * rolled : 1.055 * rolled ** (1 / 2.4) - 0.055);
});
const toned = (light: number): number => TONES[light > 0 ? Math.round(Math.min(light, 2) * TONE_STEPS) : 0];

/** Gathers samples into pixels. A triangle is shaded once for all that it covers of a pixel. */
export class Pixels {
  /** Four a pixel: sRGB times cover, and cover. */
  private readonly sums: Float32Array;
  private readonly color: Vec3 = [0, 0, 0];

  /** `around` has a cell for each pixel, and a layer has `samples` each way. */
  constructor(
    private readonly around: Grid,
    private readonly samples: number,
    private readonly shade: Shader,
  ) {
    this.sums = new Float32Array(4 * around.values.length);
  }

  /** `shares` says how much each sample counts, where that is not in full. */
  paint({ triangles, width: stride }: Layer, shares?: Float32Array): void {
    const { samples, sums, color, shade } = this;
    const { width, height, values: around } = this.around;
    for (let row = 0, pixel = 0; row < height; row++) {
      for (let column = 0; column < width; column++, pixel++) {
        let shaded = -1;
        for (let y = row * samples; y < (row + 1) * samples; y++) {
          for (let x = column * samples; x < (column + 1) * samples; x++) {
            const triangle = triangles[y * stride + x];
            if (triangle < 0) continue;
            const share = (shares ? shares[y * stride + x] : 1) / (samples * samples);
            if (share === 0) continue;
            if (triangle !== shaded) {
              shade((shaded = triangle), x, y, around[pixel], color);
              for (let k = 0; k < 3; k++) color[k] = toned(color[k]);
            }
            for (let k = 0; k < 3; k++) sums[4 * pixel + k] += share * color[k];
            sums[4 * pixel + 3] += share;
          }
        }
      }
    }
  }

  /** `shadowAt` takes a place in samples. */
  over(shadowAt: (x: number, y: number) => number): Picture {
    const { samples, sums } = this;
    const { width, height } = this.around;
    const picture = blankPicture(width, height);
    const margin = Math.min(width, height) / 14;
    for (let row = 0, at = 0; row < height; row++) {
      for (let column = 0; column < width; column++, at += 4) {
        let alpha = sums[at + 3];
        if (alpha < 0.999) {
          // The shadow fades out before the picture ends, so that it shows no edge.
          const fade = Math.min(1, Math.min(column, row, width - 1 - column, height - 1 - row) / margin);
          alpha += (1 - alpha) * fade * shadowAt((column + 0.5) * samples, (row + 0.5) * samples);
        }
        if (alpha <= 0) continue;
        for (let k = 0; k < 3; k++) picture.data[at + k] = sums[at + k] / alpha + 0.5;
        picture.data[at + 3] = 255 * alpha + 0.5;
      }
    }
    return picture;
  }
}
