// Joins joints into a minimum spanning tree, whose bones follow the bone heat and stay inside the shape.
import { add, dot, length, scale, subtract, type Vec3 } from '../../geometry/vector.ts';
import { voxelAt, voxelCentre, voxelCount } from '../../geometry/voxel-grid.ts';
import { HEAT, mirrored, type HeatMaps } from './heat-maps.ts';
import { cheapestPaths } from './paths.ts';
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

/** Ends the last bone of each limb far out in the flesh beyond its joint, along the bone heat. */
export function withTips(maps: HeatMaps, joints: SkeletonJoint[]): SkeletonJoint[] {
  const [{ cellGrid, cells }] = maps.views;
  const tolls = new Float32Array(voxelCount(cellGrid)).fill(Infinity);
  for (const cell of cells) tolls[cell] = 1;
  const seats = joints.map(({ position }) => voxelAt(cellGrid, ...position));
  const sources = seats.filter((seat) => seat >= 0);
  for (const source of sources) tolls[source] = 1;
  const { costs, previous } = cheapestPaths(cellGrid, tolls, sources);
  const isLeaf = joints.map((_, joint) => !joints.some(({ parent }) => parent === joint));
  const tips = joints.map((): { merit: number; tip?: Vec3 } => ({ merit: 0 }));
  for (const cell of cells) {
    let seat = cell;
    while (previous[seat] >= 0) seat = previous[seat];
    const joint = seats.lastIndexOf(seat);
    if (!isLeaf[joint]) continue;
    const { position, parent, mirror } = joints[joint];
    const tip = voxelCentre(cellGrid, cell);
    if (mirror === joint) tip[0] = 0;
    const [onward, before] = [subtract(tip, position), subtract(position, joints[parent]?.position ?? position)];
    const turnsBack = dot(onward, before) < -0.3 * length(onward) * length(before);
    if (turnsBack || maps.solidity(tip) < 0.5 || !length(onward)) continue;
    const merit = costs[cell] * (0.05 + maps.heat(HEAT.bone, tip)) ** 0.7;
    if (merit > tips[joint].merit) tips[joint] = { merit, tip };
  }
  return joints.map((joint, index) => {
    const source = Math.min(index, joint.mirror ?? index);
    const { tip } = tips[source];
    return tip && isLeaf[index] ? { ...joint, tip: source === index ? tip : mirrored(tip) } : joint;
  });
}
