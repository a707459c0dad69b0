// Picks joints from the heat map by soft non-maximum suppression.
import { add, length, scale, subtract, type Vec3 } from '../../geometry/vector.ts';
import { HEAT, mirrored, type HeatMaps } from './heat-maps.ts';

export interface Peak {
  position: Vec3;
  /** As in `SkeletonJoint`. */
  mirror?: number;
}

/** Lengths are in cells. Chosen on the tuning families. */
const SUPPRESSION = {
  /** The least heat of a joint, as a share of what is usual near the character's joints. */
  threshold: 0.42,
  /** A joint damps the heat round it by a Gaussian of this spread. */
  spread: 1.2,
  /** Heat this far from every joint counts double, so that a limb that the network is unsure of still gets one. */
  remote: 5,
  /** Votes this near a peak are averaged into its position. */
  pooling: 0.8,
  /** A joint this near the plane of symmetry lies on it. */
  onPlane: 0.6,
};
const FAINTEST_VOTE = 0.005;
const MOST_JOINTS = 160;

const apart = (a: Vec3, b: Vec3): number => length(subtract(a, b));

export function pickJoints(maps: HeatMaps, granularity: number): Peak[] {
  const { threshold, remote, pooling, onPlane } = SUPPRESSION;
  const spread = SUPPRESSION.spread * maps.cell * 2 ** (0.5 - granularity);
  const all = maps.votes(FAINTEST_VOTE);
  const inside = all.filter(({ point }) => maps.solidity(point) >= 0.5);
  // The two sides of a symmetric shape vote together.
  const votes = (inside.length ? inside : all).map(({ point, weight }) => {
    const folded = point[0] < 0 && maps.hasTwin(point) ? mirrored(point) : point;
    return { point: folded, weight, heat: maps.heat(HEAT.joint, folded), nearest: Infinity };
  });
  // The network is less sure all over an unfamiliar shape, which needs its joints no less.
  const usual =
    votes.reduce((sum, { heat }) => sum + heat ** 3, 0) / votes.reduce((sum, { heat }) => sum + heat ** 2, 0);
  const peaks: Peak[] = [];

  while (peaks.length < MOST_JOINTS) {
    let [best, hottest]: [(typeof votes)[number] | undefined, number] = [undefined, -1];
    for (const vote of votes) {
      const left = vote.heat * (1 - Math.exp(-((vote.nearest / spread) ** 2) / 2));
      const passes = !peaks.length || left * (1 + (vote.nearest / maps.cell / remote) ** 4) > threshold * usual;
      if (passes && left > hottest) [best, hottest] = [vote, left];
    }
    if (!best) break;
    let [sum, total]: [Vec3, number] = [[0, 0, 0], 0];
    for (const { point, weight } of votes)
      if (apart(point, best.point) < pooling * maps.cell)
        [sum, total] = [add(sum, scale(point, weight)), total + weight];
    const pooled = total ? scale(sum, 1 / total) : best.point;
    let position = maps.solidity(pooled) >= 0.5 ? pooled : best.point;
    const centred: Vec3 = [0, position[1], position[2]];
    if (maps.symmetric && Math.abs(position[0]) < onPlane * maps.cell && maps.solidity(centred) >= 0.5)
      peaks.push({ position: (position = centred), mirror: peaks.length });
    else if (maps.hasTwin(position))
      peaks.push({ position, mirror: peaks.length + 1 }, { position: mirrored(position), mirror: peaks.length });
    else peaks.push({ position });
    for (const vote of votes) vote.nearest = Math.min(vote.nearest, apart(vote.point, position));
    best.nearest = 0;
  }
  return peaks;
}
