// Each turns the pointer's travel since `start` into a distance, a shift or an angle.
import { add, cross, dot, length, normalize, scale, subtract, unit, type Vec3 } from '../../../app/geometry/vector.ts';
import type { Lens, Point } from '../lens.ts';

/** A plane that faces the eye less than this is too oblique to point into. */
export const EDGE_ON = 0.2;
/** Keeps a pointer near the horizon from sending things to infinity. */
const FARTHEST = 10;

export function perpendicularTo(axis: Vec3): Vec3 {
  return normalize(cross(axis, unit(Math.abs(axis[2]) < 0.9 ? 2 : 0)));
}

export const across = (vector: Vec3, axis: Vec3): Vec3 => subtract(vector, scale(axis, dot(vector, axis)));

/** Pixels for each metre that a point moves along `direction`. */
function screenRate(lens: Lens, point: Vec3, direction: Vec3): Point {
  const hair = 1e-3 * lens.pixelAt(point);
  const [here, there] = [lens.project(point), lens.project(add(point, scale(direction, hair)))];
  return [(there[0] - here[0]) / hair, (there[1] - here[1]) / hair];
}

export function alongLine(lens: Lens, origin: Vec3, direction: Vec3, start: Point): (pointer: Point) => number {
  const [x, y] = screenRate(lens, origin, direction);
  const recession = lens.depthOf(add(origin, direction)) / lens.depthOf(origin) - 1;
  return (pointer) => {
    const flat = ((pointer[0] - start[0]) * x + (pointer[1] - start[1]) * y) / (x * x + y * y || 1);
    return flat / Math.max(1 - flat * recession, 1 / FARTHEST);
  };
}

export function pointInPlane(lens: Lens, origin: Vec3, normal: Vec3, pointer: Point): Vec3 {
  const ray = lens.rayThrough(pointer);
  const offset = subtract(origin, ray.origin);
  const [reach, limit] = [dot(offset, normal) / dot(ray.direction, normal), FARTHEST * length(offset)];
  return add(
    origin,
    across(subtract(scale(ray.direction, reach > 0 && reach < limit ? reach : limit), offset), normal),
  );
}

export function inPlane(lens: Lens, origin: Vec3, normal: Vec3, start: Point): (pointer: Point) => Vec3 {
  const first = pointInPlane(lens, origin, normal, start);
  return (pointer) => subtract(pointInPlane(lens, origin, normal, pointer), first);
}

/** Counts whole turns. A ring that is seen edge on rolls like a wheel of this `radius`, by its near side. */
export function aroundAxis(
  lens: Lens,
  centre: Vec3,
  axis: Vec3,
  radius: number,
  start: Point,
): (pointer: Point) => number {
  const eye = lens.eyeFrom(centre);
  if (Math.abs(dot(eye, axis)) < EDGE_ON) {
    const roll = alongLine(lens, centre, normalize(cross(axis, eye)), start);
    return (pointer) => roll(pointer) / radius;
  }
  const spokeAt = (pointer: Point): Vec3 => subtract(pointInPlane(lens, centre, axis, pointer), centre);
  let [last, angle] = [spokeAt(start), 0];
  return (pointer) => {
    const spoke = spokeAt(pointer);
    angle += Math.atan2(dot(cross(last, spoke), axis), dot(last, spoke));
    last = spoke;
    return angle;
  };
}
