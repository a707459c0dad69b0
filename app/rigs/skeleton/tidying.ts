// What is done to the spanning tree before it is a skeleton to animate.
import { distanceToSegment, nearestOnSegment } from '../../geometry/segments.ts';
import { add, AXES, dot, length, scale, subtract, unit, type Vec3 } from '../../geometry/vector.ts';
import { voxelAt, voxelCentre, voxelCount } from '../../geometry/voxel-grid.ts';
import { HEAT, mirrored, type HeatMaps } from './heat-maps.ts';
import { cheapestPaths } from './paths.ts';
import type { SkeletonJoint } from './skeleton.ts';

/** Both are multiples of the depth of the flesh at a joint. */
const [TWIG_REACH, KINK_SPAN] = [1.2, 2.2];
const EASING_ROUNDS = 3;
/** Two bones are one if they span less than these cells and depths together, and bow by less than `bend` of that. */
const RUN = { cells: 2.6, depths: 0.5, bend: 0.15 };

/** The children of a joint that goes pass to its parent. */
function without(joints: SkeletonJoint[], goes: (joint: number) => boolean): SkeletonJoint[] {
  const kept = [...joints.keys()].filter((joint) => !goes(joint));
  const placeOf = (joint: number): number =>
    joint >= 0 && goes(joint) ? placeOf(joints[joint].parent) : kept.indexOf(joint);
  return kept.map((joint) => {
    const { position, parent, mirror } = joints[joint];
    return { position, parent: placeOf(parent), ...(mirror === undefined ? {} : { mirror: kept.indexOf(mirror) }) };
  });
}

/** How far a point is from the outside, along the axes. */
function depthAt(maps: HeatMaps, point: Vec3): number {
  const ways = AXES.flatMap((axis) => [unit(axis), unit(axis, -1)]);
  let depth = maps.cell / 2;
  while (ways.every((way) => maps.solidity(add(point, scale(way, depth))) >= 0.5)) depth += maps.cell / 2;
  return depth;
}

/** Drops side branches of one joint that never leave the flesh round their fork, since they lead to no limb. */
function withoutTwigs(maps: HeatMaps, joints: SkeletonJoint[]): SkeletonJoint[] {
  const children = joints.map((_, joint) => joints.filter(({ parent }) => parent === joint));
  const isTwig = joints.map(({ position, parent }, joint) => {
    if (parent < 0 || children[joint].length) return false;
    const fork = joints[parent].position;
    const leadsOn = children[parent].filter((child) => children[joints.indexOf(child)].length).length;
    const isAside = leadsOn >= (parent ? 1 : 2);
    return isAside && length(subtract(position, fork)) < TWIG_REACH * depthAt(maps, fork) + maps.cell;
  });
  return without(joints, (joint) => isTwig[joint] && isTwig[joints[joint].mirror ?? joint]);
}

/** Where the network is unsure along a limb, it marks a run of joints. Each that is close between hotter ones goes. */
function withoutRuns(maps: HeatMaps, joints: SkeletonJoint[], granularity: number): SkeletonJoint[] {
  const heats = joints.map(({ position }) => maps.heat(HEAT.joint, position));
  const [parents, dropped] = [joints.map(({ parent }) => parent), new Set<number>()];
  for (const joint of [...joints.keys()].sort((a, b) => heats[a] - heats[b])) {
    const { position, mirror = joint } = joints[joint];
    const children = [...joints.keys()].filter((child) => parents[child] === joint && !dropped.has(child));
    if (!joint || mirror < joint || children.length !== 1) continue;
    const [before, after] = [joints[parents[joint]].position, joints[children[0]].position];
    const span = length(subtract(after, before));
    const least = (RUN.cells * maps.cell + RUN.depths * depthAt(maps, position)) * 4 ** (0.5 - granularity);
    if (span > least || distanceToSegment(before, after, position) > RUN.bend * span) continue;
    for (const gone of [joint, mirror]) {
      dropped.add(gone);
      parents.forEach((parent, child) => (parents[child] = parent === gone ? parents[gone] : parent));
    }
  }
  return without(joints, (joint) => dropped.has(joint));
}

/** Inside thick flesh, a chain of short bones has no cause to kink, so its joints ease towards their neighbours' line. */
function withoutKinks(maps: HeatMaps, joints: SkeletonJoint[]): SkeletonJoint[] {
  const depths = joints.map(({ position }) => depthAt(maps, position));
  const onward = joints.map(({ mirror }, joint) => {
    const children = [...joints.keys()].filter((child) => joints[child].parent === joint);
    const inLine = mirror === joint ? children.filter((child) => joints[child].mirror === child) : children;
    return inLine.length === 1 ? inLine[0] : -1;
  });
  let places = joints.map(({ position }) => position);
  for (let round = 0; round < EASING_ROUNDS; round++)
    places = places.map((place, joint, all) => {
      const [before, after] = [all[joints[joint].parent], all[onward[joint]]];
      if (!before || !after || length(subtract(after, before)) > KINK_SPAN * depths[joint]) return place;
      const eased = scale(add(place, nearestOnSegment(before, after, place)), 0.5);
      return maps.solidity(eased) >= 0.5 ? eased : place;
    });
  return joints.map((joint, index) => {
    const source = Math.min(index, joint.mirror ?? index);
    return { ...joint, position: source === index ? places[index] : mirrored(places[source]) };
  });
}

/** Ends the last bone of each limb far out in the flesh beyond its joint, along the bone heat. */
function withTips(maps: HeatMaps, joints: SkeletonJoint[]): SkeletonJoint[] {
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

export const tidied = (maps: HeatMaps, joints: SkeletonJoint[], granularity: number): SkeletonJoint[] =>
  withTips(maps, withoutRuns(maps, withoutKinks(maps, withoutTwigs(maps, joints)), granularity));
