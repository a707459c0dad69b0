import { turnAbout } from '../../geometry/frames.ts';
import { DEGREE, length, rotationAbout, subtract, type Vec3 } from '../../geometry/vector.ts';
import { gapBetween, placed, type Capsule } from './capsule.ts';

const FINEST = 0.05 * DEGREE;

/**
 * How far some capsules turn about an axis, up to `most`, before they come within `margin` of the rest. Each step is
 * one that cannot close the gap, so nothing thin is jumped over.
 */
export function freeSwing(
  moving: readonly Capsule[],
  still: readonly Capsule[],
  pivot: Vec3,
  axis: Vec3,
  most: number,
  margin: number,
): number {
  let free = most;
  for (const capsule of moving) {
    const lever = Math.max(...[capsule.from, capsule.to].map((end) => length(subtract(end, pivot))));
    for (const other of lever > 0 ? still : []) {
      for (let angle = 0, last = 0; angle < free;) {
        const gap = gapBetween(placed(turnAbout(pivot, rotationAbout(axis, angle)), capsule), other);
        if (gap < margin) free = last;
        last = angle;
        angle += Math.max((gap - margin) / lever, FINEST);
      }
    }
  }
  return free;
}
