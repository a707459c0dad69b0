// Leaves nothing floating: a loose piece is stretched to its part or dropped, and a loose part is given a hold.
import { boundsAround, centreOf, sizeOf, type Bounds } from '../../geometry/bounds.ts';
import { AXES, identityPose, transform, vec3 } from '../../geometry/vector.ts';
import type { Piece } from '../layout.ts';
import { moveFace, resizingsOf } from '../pieces.ts';
import { clashes, type Assembly, type Member, type Passage } from './assembly.ts';
import { leastPassing, lumpOf, meets, type Lump } from './lump.ts';

const TOUCH = 0.0004;
/** Parts this close hold each other, as a drawer rests on its runner. */
const HOLD = 0.0027;
const PLAY = 0.0015;
const LONGEST_STRETCH = 0.08;
const LONGEST_MOUNT = 0.6;
const MOUNT = {
  kind: 'box',
  role: 'hardware',
  direction: '+z',
  bevel: 0.001,
  roundness: 0,
  taper: 1,
  wall: 0,
} as const;
const IN_PLACE = [identityPose()];

/** A lump to put in a part, in place of another or as a new one. */
interface Mend {
  owner: Member;
  old?: Lump;
  lump: Lump;
  distance: number;
}

/** Everything that can be reached from `start`. */
function reachable<T>(start: T, all: T[], linked: (a: T, b: T) => boolean): T[] {
  const reached = [start];
  for (const item of reached) reached.push(...all.filter((other) => !reached.includes(other) && linked(item, other)));
  return reached;
}

const contains = (outer: Bounds, inner: Bounds): boolean =>
  AXES.every((k) => inner.low[k] > outer.low[k] - 1e-6 && inner.high[k] < outer.high[k] + 1e-6);

/** The ways to stretch some of a part's lumps, within its box, until they pass a test. */
function stretches(owner: Member, lumps: Lump[], reaches: (lump: Lump) => boolean): Mend[] {
  return lumps.flatMap((old) =>
    (old.piece ? resizingsOf(old.piece) : []).flatMap(({ by, room }): Mend[] => {
      const distance = leastPassing(Math.min(LONGEST_STRETCH, Math.max(0.004, room / 2)), (length) =>
        reaches(lumpOf(by(length))),
      );
      const lump = distance && lumpOf(by(distance));
      return lump && contains(owner.bounds, lump.bounds) ? [{ owner, old, lump, distance }] : [];
    }),
  );
}

const FACES = AXES.flatMap((axis) => (['low', 'high'] as const).map((side) => ({ axis, side })));
const SPOTS = [
  [0, 0],
  [-1, -1],
  [-1, 1],
  [1, -1],
  [1, 1],
];

/**
 * Blocks that start just off a part's largest lump, near a corner or the middle of a face, and run to its parent:
 * straight out like a post, or sideways like a hinge's bracket.
 */
function mounts(assembly: Assembly, part: Member, parent: Member, way: 'straight' | 'sideways'): Mend[] {
  const [{ bounds }, toParent] = [part.lumps[0], assembly.relative(part, parent)];
  const [centre, size] = [centreOf(bounds), sizeOf(bounds)];
  const reaches = (piece: Piece): boolean => {
    const block = lumpOf(piece);
    return parent.lumps.some((lump) => meets(block, IN_PLACE, lump, TOUCH / 4));
  };
  const thickness = way === 'straight' ? 0.0005 : 0.006;
  return FACES.flatMap((face) =>
    SPOTS.flatMap((spot) => {
      const section = vec3((k) => (k === face.axis ? thickness : Math.min(0.03, 0.6 * size[k])));
      const off = (face.side === 'high' ? 1 : -1) * (PLAY + (thickness - 0.0005) / 2);
      const at = vec3((k) =>
        k === face.axis
          ? bounds[face.side][k] + off
          : centre[k] + (spot[(k + 2 - face.axis) % 3] * (size[k] - section[k])) / 2,
      );
      const seed: Piece = { ...MOUNT, bounds: boundsAround(transform(toParent, at), section) };
      const runs = way === 'straight' ? [face] : FACES.filter(({ axis }) => axis !== face.axis);
      return runs.flatMap(({ axis, side }): Mend[] => {
        const distance = leastPassing(LONGEST_MOUNT, (length) => reaches(moveFace(seed, axis, side, length)));
        return distance ? [{ owner: parent, lump: lumpOf(moveFace(seed, axis, side, distance)), distance }] : [];
      });
    }),
  );
}

class Mender {
  /** For each mend, how much of a solid it made up or threw away. */
  readonly changes: number[] = [];
  private passages?: Passage[];

  constructor(private readonly assembly: Assembly) {}

  /** Makes the shortest mend that is in nothing's way. */
  private apply(mends: Mend[]): boolean {
    const passages = (this.passages ??= this.assembly.movers.flatMap((mover) => this.assembly.passagesOf(mover)));
    const isFree = ({ owner, lump }: Mend): boolean =>
      passages.every(
        (passage) =>
          !(passage.moved === owner && clashes(passage, [lump]).length) &&
          !(passage.still === owner && clashes(passage, undefined, [lump]).length),
      );
    const mend = mends.sort((a, b) => a.distance - b.distance).find(isFree);
    if (!mend) return false;
    const { owner, old, lump, distance } = mend;
    owner.lumps = old ? owner.lumps.map((each) => (each === old ? lump : each)) : [...owner.lumps, lump];
    this.changes.push(old ? distance / LONGEST_STRETCH : 0.5);
    return true;
  }

  joinPieces(part: Member): void {
    if (!part.lumps.length || part.lumps.some((lump) => !lump.piece)) return;
    for (let tries = part.lumps.length; ; tries--) {
      const islands: Lump[][] = [];
      for (let left = part.lumps; left.length; left = left.filter((lump) => !islands[0].includes(lump))) {
        islands.unshift(reachable(left[0], left, (a, b) => meets(a, IN_PLACE, b, TOUCH)));
      }
      const span = (island: Lump[]): number =>
        island.reduce((sum, lump) => sum + Math.hypot(...sizeOf(lump.bounds)), 0);
      const [main, ...others] = islands.sort((a, b) => span(b) - span(a));
      const loose = others.flat();
      if (!loose.length) return;
      const touching = (targets: Lump[]) => (lump: Lump) =>
        targets.some((target) => meets(lump, IN_PLACE, target, TOUCH / 4));
      if (
        tries > 0 &&
        (this.apply(stretches(part, loose, touching(main))) || this.apply(stretches(part, main, touching(loose))))
      )
        continue;
      part.lumps = part.lumps.filter((lump) => main.includes(lump));
      this.changes.push(...loose.map(() => 1));
      return;
    }
  }

  joinParts(): void {
    const { assembly } = this;
    const closeTo = (owner: Member, other: Member, margin: number): ((lump: Lump) => boolean) => {
      const stage = [assembly.relative(owner, other)];
      return (lump) => other.lumps.some((target) => meets(lump, stage, target, margin));
    };
    const [root, ...parts] = assembly.members;
    const isHeld = (part: Member): boolean =>
      reachable(root, parts, (a, b) => a.lumps.some(closeTo(a, b, HOLD))).includes(part);
    for (const part of parts) {
      const parent = assembly.members[part.parent];
      if (!part.lumps.length || part.lumps.some(closeTo(part, parent, HOLD)) || isHeld(part)) continue;
      const gap = part.joint.type === 'fixed' ? TOUCH / 4 : PLAY;
      const stretched = this.apply([
        ...stretches(part, part.lumps, closeTo(part, parent, gap)),
        ...stretches(parent, parent.lumps, closeTo(parent, part, gap)),
      ]);
      if (stretched || parent.lumps.some((lump) => !lump.piece)) continue;
      if (!this.apply(mounts(assembly, part, parent, 'straight')))
        this.apply(mounts(assembly, part, parent, 'sideways'));
    }
  }
}

/** Returns the size of each mend, where 1 is a whole solid thrown away. */
export function attach(assembly: Assembly): number[] {
  const mender = new Mender(assembly);
  for (const member of assembly.members) mender.joinPieces(member);
  mender.joinParts();
  return mender.changes;
}
