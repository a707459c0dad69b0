import { cross, normalize, type Vec3 } from '../geometry/vector.ts';
import type { Scene } from './scene.ts';

export interface Basis {
  right: Vec3;
  up: Vec3;
  back: Vec3;
}

export interface Camera extends Basis {
  /** The scene's vertices: x and y in cells, and one over the distance. */
  points: Float32Array;
  /** Cells to one unit of slope, and the cell that lies straight ahead. */
  zoom: number;
  centre: [number, number];
}

/** From the middle of the unit sphere: a long lens, as in product photographs. */
export const DISTANCE = 5;
/** The share of the picture that the asset may take, which leaves room for its shadow. */
const FILL = 0.84;

export function basisOf(direction: Vec3): Basis {
  const back = normalize(direction);
  const right: Vec3 = Math.abs(back[2]) > 0.9999 ? [1, 0, 0] : normalize(cross([0, 0, 1], back));
  return { right, up: cross(back, right), back };
}

/** Each point's coordinates along `right`, `up` and `back`. */
export function inBasis(positions: Float32Array, { right, up, back }: Basis): Float32Array {
  const points = new Float32Array(positions.length);
  [right, up, back].forEach(([x, y, z], k) => {
    for (let i = 0; i < points.length; i += 3)
      points[i + k] = x * positions[i] + y * positions[i + 1] + z * positions[i + 2];
  });
  return points;
}

export function cameraOn(scene: Scene, direction: Vec3, width: number, height: number): Camera {
  const basis = basisOf(direction);
  const points = inBasis(scene.positions, basis);
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 3) {
    points[i + 2] = 1 / (DISTANCE - points[i + 2]);
    left = Math.min(left, (points[i] *= points[i + 2]));
    right = Math.max(right, points[i]);
    bottom = Math.min(bottom, (points[i + 1] *= points[i + 2]));
    top = Math.max(top, points[i + 1]);
  }
  const zoom = FILL * Math.min(width / (right - left), height / (top - bottom));
  const centre: Camera['centre'] = [(width - zoom * (left + right)) / 2, (height + zoom * (bottom + top)) / 2];
  for (let i = 0; i < points.length; i += 3) {
    points[i] = centre[0] + zoom * points[i];
    points[i + 1] = centre[1] - zoom * points[i + 1];
  }
  return { ...basis, points, zoom, centre };
}
