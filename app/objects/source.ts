// Reads the asset that a request starts from as a sketch for the models.
import { LOCKS, type Asset, type Joint, type Lock, type Part } from '../asset/schema.ts';
import { UserError } from '../errors.ts';
import { compose, invert, rotate, transform, type Pose } from '../geometry/vector.ts';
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
  const complete = (['position', 'type', 'axis', 'pivot', 'range'] as const).every((lock) => locks.has(lock));
  const { type, axis, pivot, range } = complete ? normalMotion(motion, box.position) : motion;
  const all = { label: part.label, parent, position: box.position, size, type, axis, pivot, range };
  const given: SketchPart = Object.fromEntries(Object.entries(all).filter(([field]) => locks.has(field as Lock)));
  const untilted = compose(invert(tilt), box);
  return {
    part,
    locks,
    given,
    tilt: locks.has('position') && locks.has('size') ? tilt : { position: [0, 0, 0], rotation: [0, 0, 0, 1] },
    lumps: locks.has('shape')
      ? part.colliders.map((collider) => lumpOfColliders([{ ...collider, ...compose(untilted, collider) }]))
      : undefined,
  };
}

export function readSource(asset: Asset, mode: ObjectRequest['keep'] = 'structure'): Source {
  const whole = mode === 'structure';
  const solid = asset.parts.filter((part) => !isBare(part));
  if (!solid.length) throw new UserError(`"${asset.name}" has no geometry, so there are no boxes to fill.`);
  const byId = new Map(asset.parts.map((part) => [part.id, part]));
  /** A part, then the bare links above it, then its first solid ancestor if it has one. */
  const wayUp = (part: Part): Part[] => {
    const parent = byId.get(part.parent ?? '');
    return !parent ? [part] : [part, ...(isBare(parent) ? wayUp(parent) : [parent])];
  };
  const parentOf = (part: Part): Part =>
    wayUp(part)
      .slice(1)
      .find((above) => !isBare(above)) ?? solid[0];

  const staying = new Set(solid.filter((part) => whole || part === solid[0] || part.locks.length > 0));
  for (const part of staying) if (part.locks.includes('parent')) staying.add(parentOf(part));
  const parts = solid.filter((part) => staying.has(part));
  if (parts.length > MAX_PARTS) {
    throw new UserError(`"${asset.name}" has ${parts.length} parts to keep, and the models take at most ${MAX_PARTS}.`);
  }
  const frame = standingFrame(solid[0], solid);
  const kept = parts.map((part, index) => {
    const mover = wayUp(part).find((link) => (link === part || isBare(link)) && link.joint.type !== 'fixed') ?? part;
    return keep(part, locksOf(part, whole), mover.joint, index ? parts.indexOf(parentOf(part)) : -1, invert(frame));
  });
  return { asset, frame, kept, whole };
}
