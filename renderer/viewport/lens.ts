// The camera as plain maths: from metres to the viewport's pixels, and back.
import {
  compose,
  invert,
  normalize,
  rotate,
  subtract,
  transform,
  type Pose,
  type Vec3,
} from '../../app/geometry/vector.ts';
import type { Ray } from '../../app/simulation/hand.ts';

/** Pixels from the top left. */
export type Point = [number, number];

export const pixelsBetween = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export interface Optics {
  width: number;
  height: number;
  /** The tangent of half the vertical field of view. */
  slope: number;
  /** How far away the camera's target is. An orthographic lens draws everything as if it were there. */
  focus: number;
  orthographic: boolean;
}

/** Nothing nearer than this share of the focus is drawn. */
export const NEAREST = 1 / 30;

export class Lens {
  private readonly toCamera: Pose;

  /** The camera looks down the -Z of `pose`. */
  constructor(
    readonly pose: Pose,
    readonly optics: Optics,
  ) {
    this.toCamera = invert(pose);
  }

  /** The same lens, for points that are given in `frame`. */
  within(frame: Pose): Lens {
    return new Lens(compose(invert(frame), this.pose), this.optics);
  }

  /** The camera's right, up or back. */
  direction(local: Vec3): Vec3 {
    return rotate(this.pose.rotation, local);
  }

  depthOf(point: Vec3): number {
    return this.optics.orthographic ? this.optics.focus : -transform(this.toCamera, point)[2];
  }

  sees(point: Vec3): boolean {
    return this.depthOf(point) >= NEAREST * this.optics.focus;
  }

  /** The metres that one pixel covers at a point. */
  pixelAt(point: Vec3): number {
    return (2 * this.optics.slope * this.depthOf(point)) / this.optics.height;
  }

  /** The unit vector from a point to the eye. */
  eyeFrom(point: Vec3): Vec3 {
    return this.optics.orthographic ? this.direction([0, 0, 1]) : normalize(subtract(this.pose.position, point));
  }

  project(point: Vec3): Point {
    const [[x, y], pixel] = [transform(this.toCamera, point), this.pixelAt(point)];
    return [this.optics.width / 2 + x / pixel, this.optics.height / 2 - y / pixel];
  }

  /** The part of a segment that is in front of the camera. */
  projectSegment(from: Vec3, to: Vec3): Point[] {
    if (!this.sees(from) && !this.sees(to)) return [];
    const [a, b] = [this.depthOf(from), this.depthOf(to)];
    const share = (NEAREST * this.optics.focus - a) / (b - a);
    const cut = from.map((value, k) => value + share * (to[k] - value)) as Vec3;
    return [from, to].map((end) => this.project(this.sees(end) ? end : cut));
  }

  rayThrough([x, y]: Point): Ray {
    const { width, height, slope, focus, orthographic } = this.optics;
    const [right, up] = [((2 * x - width) * slope) / height, ((height - 2 * y) * slope) / height];
    if (!orthographic) return { origin: this.pose.position, direction: this.direction(normalize([right, up, -1])) };
    // From well behind, since zooming in takes an orthographic camera inside what it still shows.
    return {
      origin: transform(this.pose, [right * focus, up * focus, focus / NEAREST]),
      direction: this.direction([0, 0, -1]),
    };
  }
}
