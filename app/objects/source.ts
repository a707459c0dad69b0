// Reads the asset that a request starts from as a sketch for the models.
import { LOCKS, type Asset, type Joint, type Lock, type Part } from '../asset/schema.ts';
import { UserError } from '../errors.ts';
import { turnAbout } from '../geometry/frames.ts';
import { compose, DEGREE, invert, multiply, rotate, transform, type Pose } from '../geometry/vector.ts';
import { headingOf, standingFrame, straighten } from './facing.ts';
import { MAX_PARTS } from './layout.ts';
import { lumpOfColliders } from './refine/lump.ts';
import type { Held } from './refine/refine.ts';
import type { ObjectRequest } from './request.ts';
import { normalMotion, type SketchPart } from './sketch.ts';
import { unlessUpright } from './tilt.ts';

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
  closed: boolean;
  /** Whether their boxes and joints all stay too. */
  whole: boolean;
  /** The ids of the only parts that may change. */
  only?: Set<string>;
}

/** A link that only carries a frame, as URDF files have between joints. It stays as it is. */
const isEmpty = (part: Part): boolean => !part.label && !part.visuals.length && !part.colliders.length;

function locksOf(part: Part, whole: boolean, only?: Set<string>): Set<Lock> {
  if (only && !only.has(part.id)) return new Set(LOCKS);
  const locks = new Set([...part.locks, ...(whole ? LOCKS.filter((lock) => lock !== 'shape') : [])]);
  // A part that was picked out is to be shaped, as what the user has called it.
  if (only) locks.add('label').delete('shape');
  // A shape needs its box, and a range means nothing without its unit and direction.
  if (locks.has('shape')) locks.add('position').add('size');
  if (locks.has('range')) locks.add('type');
  return locks;
}

function keep(part: Part, locks: Set<Lock>, joint: Joint, parent: number, toLayout: Pose, native: boolean): KeptPart {
  const box = compose(toLayout, part.box);
  const { size, tilt } = native ? { size: part.box.size, tilt: box.rotation } : straighten(box, part.box.size);
  const motion = { ...joint, axis: rotate(toLayout.rotation, joint.axis), pivot: transform(toLayout, joint.pivot) };
  const normal = normalMotion(motion, box.position);
  // The models know each motion in one spelling. It can be respelled as far as all that it involves is held.
  const { axis, range } = locks.has('axis') && locks.has('range') ? normal : motion;
  const { pivot } = locks.has('position') && locks.has('type') && locks.has('axis') ? normal : motion;
  const all = { label: part.label, parent, position: box.position, size, type: normal.type, axis, pivot, range };
  const given: SketchPart = Object.fromEntries(Object.entries(all).filter(([field]) => locks.has(field as Lock)));
  if (locks.has('size')) given.tilt = unlessUpright(tilt, 1e-6);
  if (locks.has('type') && joint.type === 'screw') given.pitch = joint.pitch;
  const untilted = compose(invert(turnAbout(box.position, tilt)), box);
  return {
    part,
    locks,
    given,
    lumps: locks.has('shape')
      ? part.colliders.map((collider) => lumpOfColliders([{ ...collider, ...compose(untilted, collider) }]))
      : undefined,
  };
}

/** Refuses at once what no draw could mend. */
export function refuseHopeless({ asset: { name }, kept, whole, only }: Source, verb = 'generate'): void {
  const refuse = (cause: string): never => {
    throw new UserError(`Cannot ${verb} from "${name}": ${cause}.`);
  };
  if (kept.length > MAX_PARTS) refuse(`it has ${kept.length} parts to keep, and the models take at most ${MAX_PARTS}`);
  if (only) return;
  if (whole && kept.every(({ given }) => given.type === 'fixed')) refuse('none of its joints moves');
  for (const { part, given, lumps } of kept) {
    const least = given.type === 'revolute' ? 5 * DEGREE : given.type === 'prismatic' ? 0.001 : -Infinity;
    if (given.range && given.range[1] - given.range[0] < least && !part.joint.mimic)
      refuse(`${part.name} has almost no range`);
    if (lumps?.length === 0) refuse(`the locked shape of ${part.name} has no collider`);
  }
}

export function readSource(asset: Asset, { keep: mode, only: ids }: Pick<ObjectRequest, 'keep' | 'only'> = {}): Source {
  const [whole, only] = [mode !== 'locks', ids && new Set(ids)];
  const missing = ids?.find((id) => !asset.parts.some((part) => part.id === id));
  if (missing !== undefined) throw new UserError(`"${asset.name}" has no part "${missing}".`);
  const isBare = (part: Part): boolean => isEmpty(part) && !only?.has(part.id);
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
  const named = asset.origin && standing.find((part) => part.label === 'body');
  const root = named ?? standing.sort((a, b) => bulk(b) - bulk(a)).at(0) ?? solid[0];
  const parentOf = (part: Part): Part =>
    ancestorsOf(part).find((above) => !isBare(above) && !ancestorsOf(root).includes(above)) ?? root;

  const staying = new Set([root, ...solid.filter((part) => whole || only || part.locks.length > 0)]);
  for (const part of staying) if (part !== root && part.locks.includes('parent')) staying.add(parentOf(part));
  // The model expects the parts that it is to place to come last.
  const isPlaced = (part: Part): number => Number(!whole && part !== root && !!only?.has(part.id));
  const parts = [...staying].sort((a, b) => isPlaced(a) - isPlaced(b));
  const { origin } = asset;
  const heading =
    origin && named
      ? multiply(root.box.rotation, origin.facing ?? [0, 0, 0, 1])
      : headingOf(
          root,
          solid.map((part) => ({ ...part, joint: jointOf(part) })),
        );
  const frame = standingFrame(root, heading);
  const kept = parts.map((part, index) => {
    const joint = jointOf(part);
    // Bare links go when the graph is drawn anew, so their joints pass to the parts that they carried.
    return keep(
      whole || only ? part : { ...part, joint },
      locksOf(part, whole, only),
      joint,
      index ? parts.indexOf(parentOf(part)) : -1,
      invert(frame),
      !!named && !origin?.facing,
    );
  });
  return { asset, frame, kept, closed: whole || !!only, whole, only };
}
