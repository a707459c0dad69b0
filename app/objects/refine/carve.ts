// Clears the space that moving parts sweep. A cut moves one face of a solid, so solids stay solids and convex.
import { restValue } from '../../asset/kinematics.ts';
import { sizeOf } from '../../geometry/bounds.ts';
import { clamp, DEGREE } from '../../geometry/vector.ts';
import { resizingsOf } from '../pieces.ts';
import { clashes, collide, type Assembly, type Member, type Passage } from './assembly.ts';
import { leastPassing, lumpOf, type Lump } from './lump.ts';
import { angleStep } from './snap-layout.ts';

const CLEARANCE = 0.0006;
/** Solids give way to a swing this wide, or to most of a narrower one. Past that, the range gives way. */
const [ESSENTIAL_SWING, ESSENTIAL_SHARE] = [90 * DEGREE, 0.75];
/** Cheap cuts are searched first, since nearly every clash has one. */
const CUT_LIMITS = [0.04, 0.25, 0.85];
const MAX_CUTS = 400;

interface Cut {
  owner: Member;
  lump: Lump;
  /** Left out when the whole lump goes. */
  result?: Lump;
  /** The share of the lump that is lost. */
  loss: number;
}

/** Of two equal shares, the smaller solid's is missed less. */
const prominence = (lump: Lump): number => Math.max(...sizeOf(lump.bounds)) ** 0.3;
const costOf = (cut: Cut): number => cut.loss * prominence(cut.lump);

function cheapestCut({ moved, still, stages }: Passage, one: Lump, other: Lump): Cut | undefined {
  const close = stages.filter((stage) => collide(one, [stage], other, CLEARANCE));
  const sides = [
    { owner: still, lump: other, isClear: (cut: Lump) => !collide(one, close, cut, CLEARANCE) },
    { owner: moved, lump: one, isClear: (cut: Lump) => !collide(cut, close, other, CLEARANCE) },
  ].filter(({ lump }) => lump.piece);
  for (const limit of CUT_LIMITS) {
    const cuts = sides.flatMap(({ owner, lump, isClear }) =>
      (lump.piece ? resizingsOf(lump.piece) : []).flatMap(({ by, room }): Cut[] => {
        const depth = leastPassing(Math.max(Math.min(limit * room, room - 0.0004), 0), (distance) =>
          isClear(lumpOf(by(-distance))),
        );
        return depth ? [{ owner, lump, result: lumpOf(by(-depth)), loss: depth / room }] : [];
      }),
    );
    if (cuts.length) return cuts.reduce((a, b) => (costOf(b) < costOf(a) ? b : a));
  }
  return sides.map(({ owner, lump }): Cut => ({ owner, lump, loss: 1 })).sort((a, b) => costOf(a) - costOf(b))[0];
}

/** Returns the cuts' losses. */
function clear(passage: Passage): number[] {
  const losses: number[] = [];
  // A tube that shrinks moves its wall, which may bring a new clash; hence the outer loop.
  for (let before = -1; losses.length > before && losses.length < MAX_CUTS;) {
    before = losses.length;
    for (const [one, other] of clashes(passage)) {
      const cut =
        passage.moved.lumps.includes(one) && passage.still.lumps.includes(other) && cheapestCut(passage, one, other);
      if (!cut) continue;
      cut.owner.lumps = cut.owner.lumps.flatMap((lump) => (lump === cut.lump ? (cut.result ?? []) : lump));
      losses.push(cut.loss);
    }
  }
  return losses;
}

function essential(swing: number): number {
  if (Math.abs(swing) > ESSENTIAL_SWING - 1e-6) return Math.sign(swing) * ESSENTIAL_SWING;
  return angleStep(swing) * Math.trunc((ESSENTIAL_SHARE * swing) / angleStep(swing));
}

/** Widens a hinge's range from `free` towards its full one, step by step, for as long as nothing is in the way. */
function trim(assembly: Assembly, mover: Member, free: [number, number]): [number, number] {
  const reach = (from: number, to: number): number => {
    const next = from + clamp(to - from, -angleStep(to), angleStep(to));
    const blocked = (): boolean =>
      assembly.passagesOf(mover, [next, next]).some((passage) => clashes(passage).length > 0);
    return Math.abs(to - from) < 1e-9 || blocked() ? from : reach(next, to);
  };
  return [reach(free[0], mover.joint.range[0]), reach(free[1], mover.joint.range[1])];
}

/**
 * Cuts solids and trims the ranges that are not held, until every joint's path is clear. Returns the share of each
 * solid that a cut took.
 */
export function carve(assembly: Assembly, holdsRange: (member: Member) => boolean): number[] {
  // Hinges first: how far they open decides what the parts behind them must clear.
  const movers = assembly.movers.sort(
    (a, b) => Number(a.joint.type === 'prismatic') - Number(b.joint.type === 'prismatic'),
  );
  return movers.flatMap((mover) => {
    const { joint } = mover;
    const centred = Math.abs(joint.range[0] + joint.range[1]) < 1e-6;
    if (joint.type !== 'revolute' || centred || holdsRange(mover)) return assembly.passagesOf(mover).flatMap(clear);
    const rest = restValue(joint);
    const [low, high] = joint.range.map((limit) => rest + essential(limit - rest));
    const losses = assembly.passagesOf(mover, [low, high]).flatMap(clear);
    joint.range = trim(assembly, mover, [low, high]);
    return losses;
  });
}
