// Where light fails to reach: behind things, in hollows, and on the ground.
import type { Vec3 } from '../geometry/vector.ts';
import { basisOf, DISTANCE, inBasis, type Camera } from './camera.ts';
import { blurred, gridOf, rasterize, valueAt, type Grid, type Layer } from './raster.ts';
import type { Scene } from './scene.ts';

const GROUND_CELLS = 96;
const GROUND_REACH = 1.4;

/** The scene from far along `direction`, across `reach` either way. Glass casts no shadow. */
function depthsFrom(scene: Scene, direction: Vec3, cells: number, reach: number): Layer {
  const points = inBasis(scene.positions, basisOf(direction));
  for (let i = 0; i < points.length; i += 3) {
    points[i] = ((points[i] / reach + 1) * cells) / 2;
    points[i + 1] = ((points[i + 1] / reach + 1) * cells) / 2;
  }
  return rasterize(points, scene.indices, [cells, cells], (triangle) => scene.materials[triangle].opacity > 0.7);
}

/** Gives the share of a far light that reaches a point with a given normal. */
export function lightReach(scene: Scene, direction: Vec3, cells: number): (point: Vec3, normal: Vec3) => number {
  const reach = 1.1;
  const { values } = depthsFrom(scene, direction, cells, reach);
  const { right, up, back } = basisOf(direction);
  // A surface is lifted by more than the filter's width, or it would shade itself.
  const lift = (4.4 * reach) / cells;
  return (point, normal) => {
    const x = point[0] + lift * normal[0];
    const y = point[1] + lift * normal[1];
    const z = point[2] + lift * normal[2];
    const u = (((x * right[0] + y * right[1] + z * right[2]) / reach + 1) * cells) / 2;
    const v = (((x * up[0] + y * up[1] + z * up[2]) / reach + 1) * cells) / 2;
    const nearness = x * back[0] + y * back[1] + z * back[2];
    const column = Math.floor(u);
    const row = Math.floor(v);
    let lit = 0;
    for (let j = -1; j <= 1; j++) {
      const weight = j < 0 ? 1 + row - v : j > 0 ? v - row : 1;
      const cell = (row + j) * cells + column;
      if (!(values[cell - 1] > nearness)) lit += weight * (1 + column - u);
      if (!(values[cell] > nearness)) lit += weight;
      if (!(values[cell + 1] > nearness)) lit += weight * (u - column);
    }
    return lit / 4;
  };
}

/** The mean nearness of what surrounds each pixel. A surface that lies behind this mean is in a hollow. */
export function surroundings(layer: Layer, samples: number): Grid {
  const [width, height] = [layer.width / samples, layer.height / samples];
  const [sums, weights] = [gridOf(width, height), gridOf(width, height)];
  for (let row = 0, pixel = 0; row < height; row++) {
    for (let column = 0; column < width; column++, pixel++) {
      const cell = samples * (row * layer.width + column);
      if (layer.triangles[cell] < 0) continue;
      sums.values[pixel] = layer.values[cell];
      weights.values[pixel] = 1;
    }
  }
  const radius = Math.ceil(Math.min(width, height) / 48);
  const [mean, covered] = [blurred(sums, radius), blurred(weights, radius)];
  for (let pixel = 0; pixel < mean.values.length; pixel++) mean.values[pixel] /= Math.max(covered.values[pixel], 1e-3);
  return mean;
}

/** Gives the darkness of the ground behind a cell of the picture: tight under feet, and wide under the rest. */
export function groundShadow(scene: Scene, camera: Camera): (x: number, y: number) => number {
  const below: Vec3 = [0, 0, -1];
  const { values } = depthsFrom(scene, below, GROUND_CELLS, GROUND_REACH);
  const under = (fading: number, radius: number): Grid => {
    const cover = values.map((nearness) => 1 / (1 + ((-nearness - scene.floor) / fading) ** 2));
    return blurred({ width: GROUND_CELLS, height: GROUND_CELLS, values: cover }, radius);
  };
  const [shadow, contact] = [under(0.9, 4), under(0.07, 1)];
  shadow.values.forEach((wide, cell) => (shadow.values[cell] = 0.3 * wide + 0.36 * contact.values[cell]));
  const { right, up, back, zoom, centre } = camera;
  const cells = GROUND_CELLS / 2 / GROUND_REACH;
  return (x, y) => {
    const across = (x - centre[0]) / zoom;
    const rise = (centre[1] - y) / zoom;
    const distance = (scene.floor - DISTANCE * back[2]) / (rise * up[2] - back[2]);
    if (!(distance > 0)) return 0;
    const groundX = DISTANCE * back[0] + distance * (across * right[0] + rise * up[0] - back[0]);
    const groundY = DISTANCE * back[1] + distance * (across * right[1] + rise * up[1] - back[1]);
    // Seen from below, Y runs the other way.
    return valueAt(shadow, GROUND_CELLS / 2 + cells * groundX, GROUND_CELLS / 2 - cells * groundY);
  };
}
