// The same rig with fewer or more joints, from which the network learns what granularity means.
import { add, length, scale, subtract } from '../../../app/geometry/vector.ts';
import { DEFAULT_GRANULARITY, type SkeletonJoint } from '../../../app/rigs/skeleton/skeleton.ts';

/** Drops each joint that is nearer than `shortest` to the last one kept, or to the end of its limb. */
function coarsened(joints: SkeletonJoint[], shortest: number): SkeletonJoint[] {
  const ends = joints.map(({ position, tip }) => tip ?? position);
  const reaches = joints.map(({ position }, joint) => length(subtract(ends[joint], position)));
  for (let joint = joints.length - 1; joint > 0; joint--) {
    const { position, parent } = joints[joint];
    const reach = reaches[joint] + length(subtract(position, joints[parent].position));
    if (reach > reaches[parent]) [reaches[parent], ends[parent]] = [reach, ends[joint]];
  }
  const [kept, heirs] = [[] as SkeletonJoint[], [] as number[]];
  joints.forEach(({ position, parent }, joint) => {
    const above = heirs[parent] ?? -1;
    const stays =
      above < 0 || Math.min(length(subtract(position, kept[above].position)), 1.5 * reaches[joint]) >= shortest;
    heirs[joint] = stays ? kept.push({ position, parent: above, tip: ends[joint] }) - 1 : above;
  });
  for (const { parent } of kept) if (parent >= 0) delete kept[parent].tip;
  return kept;
}

/** Cuts bones into equal pieces no longer than `longest`. */
function refined(joints: SkeletonJoint[], longest: number): SkeletonJoint[] {
  const [all, places] = [[] as SkeletonJoint[], [] as number[]];
  const towards = (from: number, end: SkeletonJoint['position']): number => {
    const [start, step] = [all[from].position, subtract(end, all[from].position)];
    const pieces = Math.ceil(length(step) / longest);
    for (let piece = 1; piece < pieces; piece++)
      from = all.push({ position: add(start, scale(step, piece / pieces)), parent: from }) - 1;
    return from;
  };
  joints.forEach(({ position, parent, tip }, joint) => {
    const above = parent < 0 ? -1 : towards(places[parent], position);
    places[joint] = all.push({ position, parent: above }) - 1;
    if (tip) all[towards(places[joint], tip)].tip = tip;
  });
  return all;
}

/** `size` is the character's longest side. */
export function atGranularity(joints: SkeletonJoint[], granularity: number, size: number): SkeletonJoint[] {
  const change = granularity / DEFAULT_GRANULARITY - 1;
  if (!change) return joints;
  return change < 0 ? coarsened(joints, -0.17 * change * size) : refined(joints, 0.3 * 0.25 ** change * size);
}
