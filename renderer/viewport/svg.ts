import type { Vec3 } from '../../app/geometry/vector.ts';
import type { Lens, Point } from './lens.ts';

export const pathOf = (points: Point[]): string =>
  points.map(([x, y], i) => `${i ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');

/** `ends` holds two points for each segment. */
export const segmentsOf = (lens: Lens, ends: Vec3[]): string =>
  ends.map((end, i) => (i % 2 ? pathOf(lens.projectSegment(ends[i - 1], end)) : '')).join('');

/** The head of an arrow whose tip is at the second point. */
export function arrowheadOf([[x0, y0], [x, y]]: Point[], size: number): string {
  const angle = Math.atan2(y - y0, x - x0);
  const barb = (side: number): Point => [
    x - size * Math.cos(angle + side * 0.4),
    y - size * Math.sin(angle + side * 0.4),
  ];
  return `${pathOf([barb(-1), [x, y], barb(1)])}Z`;
}
