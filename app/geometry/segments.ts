import { add, clamp, dot, length, scale, subtract, type Vec3 } from './vector.ts';

export function nearestOnSegment(from: Vec3, to: Vec3, point: Vec3): Vec3 {
  const span = subtract(to, from);
  return add(from, scale(span, clamp(dot(subtract(point, from), span) / (dot(span, span) || 1), 0, 1)));
}

export const distanceToSegment = (from: Vec3, to: Vec3, point: Vec3): number =>
  length(subtract(point, nearestOnSegment(from, to, point)));

/** The point of each segment that is nearest to the other segment. */
export function nearestBetweenSegments(a: Vec3, b: Vec3, c: Vec3, d: Vec3): [Vec3, Vec3] {
  const [u, v, w] = [subtract(b, a), subtract(d, c), subtract(a, c)];
  const [uu, uv, vv] = [dot(u, u), dot(u, v), dot(v, v)];
  const determinant = uu * vv - uv * uv;
  const share = determinant > 1e-12 * uu * vv ? clamp((uv * dot(v, w) - vv * dot(u, w)) / determinant, 0, 1) : 0;
  const second = nearestOnSegment(c, d, add(a, scale(u, share)));
  return [nearestOnSegment(a, b, second), second];
}
