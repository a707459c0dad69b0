// Joins joints into a minimum spanning tree, whose bones follow the bone heat and stay inside the shape.
import { add, length, scale, subtract, type Vec3 } from '../../geometry/vector.ts';
import { HEAT, type HeatMaps } from './heat-maps.ts';
import type { SkeletonJoint } from './skeleton.ts';
import type { Peak } from './suppression.ts';

/** For each cell of a bone's length, beside the surprise of its bone heat. */
const TOLL = { length: 0.3, outside: 12 };
const FAINTEST_BONE = 0.01;

function boneCost(maps: HeatMaps, from: Vec3, to: Vec3): number {
  const step = subtract(to, from);
  const cells = length(step) / maps.cell;
  const samples = Math.min(Math.ceil(2 * cells) + 1, 16);
  let sum = 0;
  for (let sample = 0; sample < samples; sample++) {
    const point = add(from, scale(step, (sample + 0.5) / samples));
    sum +=
      TOLL.length - Math.log(maps.heat(HEAT.bone, point) + FAINTEST_BONE) + TOLL.outside * (1 - maps.solidity(point));
  }
  return (cells * sum) / samples;
}

/** Prim's method, from the joint with most root heat. Twins join together, so a symmetric shape gets a symmetric tree. */
export function spanningTree(maps: HeatMaps, found: Peak[]): SkeletonJoint[] {
  const isCentral = (peak: number): boolean => found[peak].mirror === peak;
  const central = found.flatMap((_, peak) => (isCentral(peak) ? [peak] : []));
  // Without a joint on the plane, nothing could hold both sides alike.
  const peaks = central.length ? found : found.map(({ position }): Peak => ({ position }));
  const rootHeat = peaks.map(({ position }) => maps.heat(HEAT.root, position));
  const root = (central.length ? central : [...peaks.keys()]).reduce((a, b) => (rootHeat[b] > rootHeat[a] ? b : a));

  const mayHold = (parent: number, child: number): boolean => {
    if (peaks[child].mirror === undefined || isCentral(parent)) return true;
    const sameSide = peaks[parent].position[0] * peaks[child].position[0] > 0;
    return peaks[parent].mirror !== undefined && sameSide;
  };
  const waiting = new Map(peaks.map((_, peak) => [peak, { cost: Infinity, parent: root }]));
  const [order, parents] = [[] as number[], [] as number[]];
  const join = (peak: number, parent: number): void => {
    waiting.delete(peak);
    parents.push(order.indexOf(parent));
    order.push(peak);
    for (const [other, best] of waiting) {
      const [from, to] = [peaks[peak].position, peaks[other].position];
      if (!mayHold(peak, other) || (TOLL.length * length(subtract(to, from))) / maps.cell > best.cost) continue;
      const cost = boneCost(maps, from, to);
      if (cost < best.cost) waiting.set(other, { cost, parent: peak });
    }
  };
  join(root, -1);
  while (waiting.size) {
    const [peak, { parent }] = [...waiting].reduce((a, b) => (b[1].cost < a[1].cost ? b : a));
    const twin = peaks[peak].mirror ?? peak;
    join(peak, parent);
    if (twin !== peak) join(twin, peaks[parent].mirror ?? parent);
  }
  return order.map((peak, joint) => {
    const { position, mirror } = peaks[peak];
    return { position, parent: parents[joint], ...(mirror === undefined ? {} : { mirror: order.indexOf(mirror) }) };
  });
}
