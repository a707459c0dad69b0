// Which of a skeleton's bones become a ragdoll's bodies, and the surface that each carries.
import { setParent } from '../../asset/edits-tree.ts';
import { subtreeOf } from '../../asset/kinematics.ts';
import type { Asset, Part } from '../../asset/schema.ts';
import { add, cross, length, scale, subtract, vec3, type Vec3 } from '../../geometry/vector.ts';
import { Random } from '../../random.ts';
import { strongestBoneAmong } from '../../skinning/weights.ts';
import { girthAt, type Solid } from '../binding/solid.ts';

/** Points spread evenly over the skins, by the id of the bone that moves each most. */
export type Flesh = ReadonlyMap<string, Vec3[]>;

const SAMPLES = 5000;
/** Shares of the character's size: the least that a body carries, the least way between joints, and the shortest limb. */
const [LEAST_REACH, LEAST_STEP, LEAST_LIMB] = [0.07, 0.08, 0.12];
/** The same three in girths. A limb gets a joint however near the last one it starts. */
const [STOUT_REACH, STOUT_STEP, LIMB] = [1.5, 1.7, 2.4];

const NARROWING = 0.75;

export function fleshOf({ skins = [] }: Asset): Flesh {
  const pointOf = (positions: Float32Array, vertex: number): Vec3 => vec3((k) => positions[3 * vertex + k]);
  const areas = skins.map(({ mesh: { positions, indices } }) =>
    new Float64Array(indices.length / 3).map((_, triangle) => {
      const [a, b, c] = [0, 1, 2].map((k) => pointOf(positions, indices[3 * triangle + k]));
      return length(cross(subtract(b, a), subtract(c, a)));
    }),
  );
  const share = areas.reduce((sum, each) => each.reduce((a, b) => a + b, sum), 0) / SAMPLES;
  const [flesh, random] = [new Map<string, Vec3[]>(), new Random(0)];
  let owed = 0;
  skins.forEach(({ mesh, weights, bones }, skin) =>
    areas[skin].forEach((area, triangle) => {
      for (owed += area / share; owed >= 1; owed--) {
        const corners = [...mesh.indices.subarray(3 * triangle, 3 * triangle + 3)];
        const [root, side] = [Math.sqrt(random.next()), random.next()];
        const shares = [1 - root, root * side, root * (1 - side)];
        const point = corners.map((vertex, k) => scale(pointOf(mesh.positions, vertex), shares[k])).reduce(add);
        const id = bones[strongestBoneAmong(weights, corners, shares)];
        if (!flesh.get(id)?.push(point)) flesh.set(id, [point]);
      }
    }),
  );
  return flesh;
}

function distancesFrom({ joint }: Part, flesh: Flesh, ids: Iterable<string>): number[] {
  return [...ids].flatMap((id) => flesh.get(id) ?? []).map((point) => length(subtract(point, joint.pivot)));
}

/** Animators hang feet from the root, to plant them. A ragdoll needs each bone on the flesh that it grows from. */
export function withLimbsAttached(asset: Asset, flesh: Flesh, size: number): Asset {
  const carried = ({ id }: Part): number =>
    [...subtreeOf(asset, id)].reduce((sum, each) => sum + (flesh.get(each)?.length ?? 0), 0);
  const fleshy = asset.parts.filter(({ id }) => flesh.has(id));
  const trunk = fleshy.reduce((best, part) => (carried(part) > carried(best) ? part : best));
  return fleshy.reduce((whole, part) => {
    const below = subtreeOf(whole, part.id);
    if (below.has(trunk.id)) return whole;
    const hosts = fleshy
      .filter(({ id }) => !below.has(id))
      .map(({ id }) => ({ id, distance: Math.min(...distancesFrom(part, flesh, [id])) }))
      .sort((a, b) => a.distance - b.distance);
    const above = hosts.filter(({ id }) => subtreeOf(whole, id).has(part.id));
    return above.some(({ distance }) => distance < hosts[0].distance + 0.12 * size)
      ? whole
      : setParent(whole, part.id, hosts[0].id);
  }, asset);
}

/** The root and the joints worth simulating. Fingers, and bones shorter than they are thick, are welded to their parents. */
export function movingBonesOf(asset: Asset, flesh: Flesh, solid: Solid): Set<string> {
  const [root, ...rest] = asset.parts;
  const hosts = new Map([[root.id, root]]);
  const bodies = new Set([root.id]);
  const reaches = new Map(
    rest.map((part) => [part, Math.max(0, ...distancesFrom(part, flesh, subtreeOf(asset, part.id)))]),
  );
  const isLimb = (part: Part): boolean =>
    Math.max(0, ...distancesFrom(part, flesh, [part.id])) >=
    Math.max(LIMB * girthAt(solid, part.joint.pivot), LEAST_LIMB * solid.size);
  let begun = flesh.has(root.id);
  for (const [part, reach] of reaches) {
    const [host, thickness] = [hosts.get(part.parent ?? '') ?? root, girthAt(solid, part.joint.pivot)];
    const step = length(subtract(part.joint.pivot, host.joint.pivot));
    const long = isLimb(part);
    // A collar bone leaves the joint to the arm.
    const below = rest.filter(({ parent }) => parent === part.id);
    const yields =
      !long &&
      below.length === 1 &&
      isLimb(below[0]) &&
      length(subtract(below[0].joint.pivot, part.joint.pivot)) < LEAST_LIMB * solid.size;
    // A stubby leg, or one of many short bones, starts where the body narrows.
    const narrows = thickness < NARROWING * girthAt(solid, host.joint.pivot) && reach >= LEAST_LIMB * solid.size;
    const moves =
      begun &&
      !yields &&
      flesh.has(part.id) &&
      reach >= Math.max(LEAST_REACH * solid.size, narrows ? thickness : STOUT_REACH * thickness) &&
      step >= (long || narrows ? 0.5 * thickness : Math.max(LEAST_STEP * solid.size, STOUT_STEP * thickness));
    begun ||= flesh.has(part.id);
    hosts.set(part.id, moves ? part : host);
    if (moves) bodies.add(part.id);
  }
  // A stout blob still gets a joint.
  const farthest = (part: Part): number =>
    (reaches.get(part) ?? 0) * length(subtract(part.joint.pivot, root.joint.pivot));
  const [best] = rest.filter(({ id }) => flesh.has(id)).sort((a, b) => farthest(b) - farthest(a));
  return bodies.size === 1 && best ? bodies.add(best.id) : bodies;
}
