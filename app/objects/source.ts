// Reads the asset that a request starts from as a sketch for the models.
import { LOCKS, type Asset, type Joint, type Lock, type Part } from '../asset/schema.ts';
import { UserError } from '../errors.ts';
import { turnAbout } from '../geometry/frames.ts';
import { compose, DEGREE, invert, noRotation, rotate, transform, type Pose } from '../geometry/vector.ts';
import { standingFrame, straighten } from './facing.ts';
import { MAX_PARTS } from './layout.ts';
import { lumpOfColliders } from './refine/lump.ts';
import type { Held } from './refine/refine.ts';
import type { ObjectRequest } from './request.ts';
import { normalMotion, type SketchPart } from './structure-features.ts';

export interface KeptPart extends Held {
  part: Part;
  locks: Set<Lock>;
}

export interface Source {
  asset: Asset;
  /** Places the layout in the asset's frame. */
  frame: Pose;
  /** In the layout's order. */
  kept: KeptPart[];
  /** Whether every part stays, and none is added. */
  whole: boolean;
}

/** A link that only carries a frame, as URDF files have between joints. It stays as it is. */
const isBare = (part: Part): boolean => !part.label && !part.visuals.length && !part.colliders.length;

function locksOf(part: Part, whole: boolean): Set<Lock> {
  const locks = new Set([...part.locks, ...(whole ? LOCKS.filter((lock) => lock !== 'shape') : [])]);
  // A shape needs its box, and a range means nothing without its unit and direction.
  if (locks.has('shape')) locks.add('position').add('size');
  if (locks.has('range')) locks.add('type');
  return locks;
}

function keep(part: Part, locks: Set<Lock>, joint: Joint, parent: number, toLayout: Pose): KeptPart {
  const box = compose(toLayout, part.box);
  const { size, tilt } = straighten(box, part.box.size);
  const motion = { ...joint, axis: rotate(toLayout.rotation, joint.axis), pivot: transform(toLayout, joint.pivot) };
  const normal = normalMotion(motion, box.position);
  // The models know each motion in one spelling. It can be respelled as far as all that it involves is held.
  const { axis, range } = locks.has('axis') && locks.has('range') ? normal : motion;
  const { pivot } = locks.has('position') && locks.has('type') && locks.has('axis') ? normal : motion;
  const all = { label: part.label, parent, position: box.position, size, type: joint.type, axis, pivot, range };
  const given: SketchPart = Object.fromEntries(Object.entries(all).filter(([field]) => locks.has(field as Lock)));
  const untilted = compose(invert(turnAbout(box.position, tilt)), box);
  return {
    part,
    locks,
    given,
    tilt: locks.has('size') ? tilt : noRotation(),
    lumps: locks.has('shape')
      ? part.colliders.map((collider) => lumpOfColliders([{ ...collider, ...compose(untilted, collider) }]))
      : undefined,
  };
}

/** Refuses at once what no draw could mend. */
function refuseHopeless(name: string, kept: KeptPart[], whole: boolean): void {
  const refuse = (cause: string): never => {
    throw new UserError(`Cannot generate from "${name}": ${cause}.`);
  };
  if (kept.length > MAX_PARTS) refuse(`it has ${kept.length} parts to keep, and the models take at most ${MAX_PARTS}`);
  if (whole && kept.every(({ given }) => given.type === 'fixed')) refuse('none of its joints moves');
  for (const { part, given, lumps } of kept) {
    const least = given.type === 'revolute' ? 5 * DEGREE : given.type === 'prismatic' ? 0.001 : -Infinity;
    if (given.range && given.range[1] - given.range[0] < least && !part.joint.mimic)
      refuse(`${part.name} has almost no range`);
    if (lumps?.length === 0) refuse(`the locked shape of ${part.name} has no collider`);
  }
}

export function readSource(asset: Asset, mode: ObjectRequest['keep'] = 'structure'): Source {
  const whole = mode === 'structure';
  const solid = asset.parts.filter((part) => !isBare(part));
  if (!solid.length)
    throw new UserError(`Cannot generate from "${asset.name}": it has no geometry, so no boxes to fill.`);
  const byId = new Map(asset.parts.map((part) => [part.id, part]));
  const ancestorsOf = (part: Part): Part[] => {
    const parent = byId.get(part.parent ?? '');
    return parent ? [parent, ...ancestorsOf(parent)] : [];
  };
  const moves = (part: Part): boolean => part.joint.type !== 'fixed';
  /** A part's own joint or, if that is fixed, the nearest moving one among the bare links that carry it. */
  const jointOf = (part: Part): Joint => {
    const parent = byId.get(part.parent ?? '');
    const carried = !moves(part) && parent && isBare(parent) ? jointOf(parent) : part.joint;
    return carried.type === 'fixed' ? part.joint : carried;
  };

  // A file's first link may be a plinth or a bracket. The models want the main body first.
  const bulk = ({ box }: Part): number => box.size[0] * box.size[1] * box.size[2];
  const standing = solid.filter((part) => ![part, ...ancestorsOf(part)].some(moves));
  const root = standing.sort((a, b) => bulk(b) - bulk(a)).at(0) ?? solid[0];
  const parentOf = (part: Part): Part =>
    ancestorsOf(part).find((above) => !isBare(above) && !ancestorsOf(root).includes(above)) ?? root;

  const staying = new Set([root, ...solid.filter((part) => whole || part.locks.length > 0)]);
  for (const part of staying) if (part !== root && part.locks.includes('parent')) staying.add(parentOf(part));
  const parts = [...staying];
  const frame = standingFrame(
    root,
    solid.map((part) => ({ ...part, joint: jointOf(part) })),
  );
  const kept = parts.map((part, index) => {
    const joint = jointOf(part);
    // Bare links go when the graph is drawn anew, so their joints pass to the parts that they carried.
    return keep(
      whole ? part : { ...part, joint },
      locksOf(part, whole),
      joint,
      index ? parts.indexOf(parentOf(part)) : -1,
      invert(frame),
    );
  });
  refuseHopeless(asset.name, kept, whole);
  return { asset, frame, kept, whole };
}
