// What the teachers of small, mostly round things share.
import { DEGREE, type Vec3 } from '../../../../app/geometry/vector.ts';
import type { Piece } from '../../../../app/objects/layout.ts';
import { around, box, cylinder, from, pipe, turned, type Span } from '../draft.ts';

export type Point = [number, number];
type Details = Parameters<typeof box>[4];

/** The space left where one small part holds another. */
export const GAP = 0.001;
export const SIDES = [-1, 1];

export const plastics = (...colours: string[]): string[] => colours.map((colour) => `${colour}-plastic`);
export const BRIGHT_PLASTICS = plastics('black', 'red', 'blue', 'orange', 'yellow', 'green', 'teal');

/** A span as it is on the positive side, or its mirror image. */
export const onSide = (side: number, [low, high]: Span): Span => (side > 0 ? [low, high] : [-high, -low]);

export const footprint = (diameter: number, [x, y]: Point = [0, 0]): [Span, Span] => [
  around(x, diameter),
  around(y, diameter),
];

/** A cylinder along X, centred on the Y and Z of `at`. */
export const axle = (role: string, x: Span, at: Vec3, diameter: number, details?: Details): Piece =>
  cylinder(role, x, around(at[1], diameter), around(at[2], diameter), { direction: '+x', ...details });

/** A bar that lies flat between two points of the plan, and tapers towards the second. */
export function lying(role: string, [start, end]: [Point, Point], width: number, z: Span, details?: Details): Piece {
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const bar = box(role, from(start[0], Math.sign(dx) * Math.hypot(dx, dy)), around(start[1], width), z, {
    direction: dx > 0 ? '+x' : '-x',
    ...details,
  });
  return turned(bar, [0, 0, 1], Math.atan(dy / dx) / DEGREE, [...start, 0]);
}

/** A round wall about the Z axis, through [diameter, height] stations from the bottom up. */
export function roundWall(role: string, stations: Point[], wall: number): Piece[] {
  return stations.slice(1).map(([upper, top], i) => {
    const [lower, bottom] = stations[i];
    const widest = Math.max(lower, upper);
    return pipe(role, ...footprint(widest), [bottom, top], {
      direction: upper > lower ? '-z' : '+z',
      taper: Math.min(lower, upper) / widest,
      wall,
    });
  });
}
