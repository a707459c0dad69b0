// Duplicates and mirror images. Copies go at the end of the list, and bring all that hangs from them.
import { UserError } from '../errors.ts';
import { boundsOfBox, centreOf, near, sizeOf, unionOf, type Bounds } from '../geometry/bounds.ts';
import { add, AXES, multiply, unit, vec3, type Axis, type Pose, type Quat, type Vec3 } from '../geometry/vector.ts';
import { mapParts, newNames, partOf, subtreesOf, topsOf } from './edits-common.ts';
import { refuseToLeaveBehind } from './edits-skin.ts';
import { subtreeOf } from './kinematics.ts';
import type { Asset, Collider, Part, Visual } from './schema.ts';

/** Metres between a part and its duplicate. */
const GAP = 0.004;
const HALF_TURN_ABOUT_Y: Quat = [0, 1, 0, 0];

const boundsOf = ({ box }: Part): Bounds => boundsOfBox(box, box.size);

/** `placing` is asked once for each topmost part, and says what becomes of it and of each part below it. */
function copyParts(asset: Asset, ids: readonly string[], placing: (top: Part) => (part: Part) => Part): Asset {
  const tops = topsOf(asset, ids);
  if (tops.length === 0) return asset;
  if (tops[0].parent === null) throw new UserError(`${tops[0].name} is the root, and an asset has only one.`);
  refuseToLeaveBehind(asset, ids, 'copied');
  const fresh = newNames(asset);
  const newIds = new Map([...subtreesOf(asset, ids)].map((id) => [id, fresh.id()]));
  const renamed = (id: string): string => newIds.get(id) ?? id;
  const copies = tops.flatMap((top) => {
    const [place, below] = [placing(top), subtreeOf(asset, top.id)];
    return asset.parts
      .filter((part) => below.has(part.id))
      .map(place)
      .map(({ joint, ...part }): Part => {
        const name = fresh.name(part.name);
        return {
          ...part,
          id: renamed(part.id),
          name,
          parent: part.parent && renamed(part.parent),
          joint: {
            ...joint,
            name: joint.name === part.name ? name : fresh.name(joint.name),
            ...(joint.mimic && { mimic: { ...joint.mimic, source: renamed(joint.mimic.source) } }),
          },
        };
      });
  });
  return { ...asset, parts: [...asset.parts, ...copies] };
}

/** The nearest step to a free place beside the parts, within their parent's outline if there is one. */
function freeShift(asset: Asset, tops: Part[]): Vec3 {
  const [own, parent] = [unionOf(tops.map(boundsOf)), tops[0].parent];
  const frame = parent === null ? own : boundsOf(partOf(asset, parent));
  const siblings = asset.parts.filter((part) => part.parent === parent).map(boundsOf);
  const shifts = [1, 2, 3, 4].flatMap((steps) =>
    ([0, 2] as const).flatMap((k) => [1, -1].map((sign) => unit(k, sign * steps * (sizeOf(own)[k] + GAP)))),
  );
  const moved = (shift: Vec3): Bounds => ({ low: add(own.low, shift), high: add(own.high, shift) });
  const free = shifts.filter((shift) => !siblings.some((sibling) => near(moved(shift), sibling, -GAP / 4)));
  const isWithin = (shift: Vec3): boolean =>
    AXES.every(
      (k) => !shift[k] || (moved(shift).low[k] > frame.low[k] - GAP && moved(shift).high[k] < frame.high[k] + GAP),
    );
  return free.find(isWithin) ?? free[0] ?? shifts[0];
}

export function duplicateParts(asset: Asset, ids: readonly string[]): Asset {
  if (ids.length === 0) return asset;
  const shift = freeShift(asset, topsOf(asset, ids));
  return copyParts(asset, ids, () => (part) => ({
    ...part,
    box: { ...part.box, position: add(part.box.position, shift) },
    joint: { ...part.joint, pivot: add(part.joint.pivot, shift) },
  }));
}

const reflected = (point: Vec3, across: Axis, plane = 0): Vec3 =>
  vec3((k) => (k === across ? 2 * plane - point[k] : point[k]));

/** An axis of rotation is reversed as well as reflected, so that the same angle gives the mirrored turn. */
const reflectedSpin = (axis: Vec3, across: Axis): Vec3 => vec3((k) => (k === across ? axis[k] : 0 - axis[k]));

const reflectedRotation = ([x, y, z, w]: Quat, across: Axis): Quat => [...reflectedSpin([x, y, z], across), w];

/** What lies in the frame must be reflected across the same axis. */
const reflectedPose = ({ position, rotation }: Pose, across: Axis, plane = 0): Pose => ({
  position: reflected(position, across, plane),
  rotation: reflectedRotation(rotation, across),
});

function reflectedVisual(visual: Visual, across: Axis): Visual {
  const [{ geometry }, pose] = [visual, reflectedPose(visual, across)];
  if (geometry.kind !== 'mesh') {
    // Every solid is its own mirror image in X and in Y, so upside down it is the same solid turned over.
    return { ...visual, ...pose, ...(across === 2 && { rotation: multiply(pose.rotation, HALF_TURN_ABOUT_Y) }) };
  }
  const positions = geometry.positions.map((value, i) => (i % 3 === across ? 0 - value : value));
  const indices = geometry.indices.map((_, i, all) => all[i + [0, 1, -1][i % 3]]);
  return { ...visual, ...pose, geometry: { ...geometry, positions, indices } };
}

function reflectedCollider({ geometry, ...pose }: Collider, across: Axis): Collider {
  const points = geometry.kind === 'hull' && geometry.points.map((point) => reflected(point, across));
  return { ...reflectedPose(pose, across), geometry: points ? { kind: 'hull', points } : geometry };
}

function reflectedInertial({ mass, centre, inertia }: NonNullable<Part['inertial']>, across: Axis): Part['inertial'] {
  const [xx, yy, zz, xy, xz, yz] = inertia;
  const [newYz, newXz, newXy] = reflectedSpin([yz, xz, xy], across);
  return { mass, centre: reflected(centre, across), inertia: [xx, yy, zz, newXy, newXz, newYz] };
}

function reflectedPart(part: Part, across: Axis, plane: number): Part {
  const { box, joint, inertial } = part;
  return {
    ...part,
    box: { ...box, ...reflectedPose(box, across, plane) },
    joint: {
      ...joint,
      pivot: reflected(joint.pivot, across, plane),
      rotation: reflectedRotation(joint.rotation, across),
      axis: joint.type === 'prismatic' ? reflected(joint.axis, across) : reflectedSpin(joint.axis, across),
      ...(joint.pitch && { pitch: -joint.pitch }),
    },
    visuals: part.visuals.map((visual) => reflectedVisual(visual, across)),
    colliders: part.colliders.map((collider) => reflectedCollider(collider, across)),
    inertial: inertial && reflectedInertial(inertial, across),
  };
}

/** Adds each part's mirror image on the other side of its parent's centre. */
export function mirrorParts(asset: Asset, ids: readonly string[], across: Axis): Asset {
  return copyParts(asset, ids, (top) => {
    const plane = partOf(asset, top.parent ?? top.id).box.position[across];
    if (Math.abs(top.box.position[across] - plane) < 0.01 * sizeOf(boundsOf(top))[across])
      throw new UserError(`${top.name} is in the middle of its parent, so its mirror image would lie on top of it.`);
    return (part) => reflectedPart(part, across, plane);
  });
}

/** Turns the parts into their mirror image where they stand. */
export function flipParts(asset: Asset, ids: readonly string[], across: Axis): Asset {
  refuseToLeaveBehind(asset, ids, 'flipped');
  const plane = centreOf(unionOf(topsOf(asset, ids).map(boundsOf)))[across];
  const all = subtreesOf(asset, ids);
  return mapParts(asset, (part) => (all.has(part.id) ? reflectedPart(part, across, plane) : part));
}
