// Makes one part's sampled pieces exact: flush, touching, symmetric, inside its box, and one board where several meet.
import {
  boundsAround,
  centreOf,
  gapsBetween,
  near,
  sizeOf,
  unionOf,
  volumeOf,
  type Bounds,
} from '../../geometry/bounds.ts';
import { AXES, clamp, vec3 } from '../../geometry/vector.ts';
import { MAX_PIECES, type Piece } from '../layout.ts';
import { acrossOf, axisOf, fittedTo, isRound, moveFace } from '../pieces.ts';
import type { RoughPiece } from '../shape-features.ts';
import { snapRotation } from '../tilt.ts';
import { centre, FaceSolver, high, low, minus, size } from './face-solver.ts';

const FEATURE_ERROR = 0.015;
/** The widest gap that is closed between stretches of one board. Elsewhere a gap is meant, as between planks. */
const LONGEST_BREAK = 0.035;
const THINNEST = 0.0003;

function snapDetails(piece: RoughPiece): RoughPiece {
  const { roundness, bevel, wall } = piece;
  const toStep = (metres: number): number => Math.round(metres / 0.00025) * 0.00025;
  return {
    ...piece,
    roundness: roundness < 0.003 ? 0 : roundness > 0.85 ? 1 : roundness,
    turn: snapRotation(piece.turn),
    bevel: toStep(bevel),
    wall: toStep(wall),
  };
}

function rounded(piece: RoughPiece): RoughPiece {
  if (!isRound(piece)) return piece;
  const [size, [u, v]] = [sizeOf(piece.bounds), acrossOf(piece)];
  const even = vec3((k) => (k === axisOf(piece) ? size[k] : (size[u] + size[v]) / 2));
  return { ...piece, bounds: boundsAround(centreOf(piece.bounds), even) };
}

function solveFaces(pieces: RoughPiece[], walls: Bounds): RoughPiece[] {
  const solver = new FaceSolver(
    pieces.map((piece) => piece.estimate),
    FEATURE_ERROR,
  );
  const middle = centreOf(walls);
  for (const [i, piece] of pieces.entries()) {
    for (const k of AXES) {
      solver.propose(low(i, k), walls.low[k], -1);
      solver.propose(high(i, k), walls.high[k], -1);
      solver.propose(centre(i, k), middle[k]);
    }
    const [u, v] = acrossOf(piece);
    if (isRound(piece) && !piece.turn) solver.propose(minus(size(i, u), size(i, v)), 0, -2);
    for (const [j, other] of pieces.slice(0, i).entries()) {
      const alike = piece.kind === other.kind && piece.role === other.role;
      const adjoining = !piece.turn && !other.turn && near(piece.bounds, other.bounds, 0.02);
      if (alike || adjoining) solver.proposeAlignment(i, j, middle, alike);
      for (const k of adjoining ? AXES : []) {
        solver.propose(minus(low(i, k), high(j, k)), 0, -0.5);
        solver.propose(minus(high(i, k), low(j, k)), 0, -0.5);
      }
    }
  }
  solver.settle();
  return pieces.map((piece, i) => {
    const solved = solver.bounds(i);
    const [from, to] = [solved.low, solved.high].map((corner) =>
      vec3((k) => clamp(corner[k], walls.low[k], walls.high[k])),
    );
    return fittedTo(piece.turn ? rounded(piece) : piece, { low: from, high: to });
  });
}

/** A taper that nearly meets the width of the piece at its tip is made to meet it, so that outlines run on. */
function snapTaper(piece: RoughPiece, all: Piece[]): RoughPiece {
  const [k, [u]] = [axisOf(piece), acrossOf(piece)];
  const [tip, foot] = piece.direction[0] === '+' ? (['high', 'low'] as const) : (['low', 'high'] as const);
  const met = all
    .filter((next) => next.kind === piece.kind && next.direction === piece.direction)
    .filter(
      (next) => Math.abs(next.bounds[foot][k] - piece.bounds[tip][k]) < 0.001 && near(next.bounds, piece.bounds, 0.001),
    )
    .map((next) => sizeOf(next.bounds)[u] / sizeOf(piece.bounds)[u])
    .find((ratio) => ratio <= 1 && Math.abs(ratio - piece.taper) < 0.04);
  const taper = met ?? (piece.taper > 0.975 ? 1 : piece.taper);
  return { ...piece, taper: taper > 0.999 ? 1 : taper };
}

const isBoard = (piece: Piece): boolean =>
  piece.kind === 'box' && !piece.turn && piece.taper === 1 && piece.roundness === 0;

/** Whether two boards are stretches of one. */
function continues(a: RoughPiece, b: RoughPiece): boolean {
  if (!isBoard(a) || !isBoard(b) || a.role !== b.role) return false;
  const [gaps, sizes] = [gapsBetween(a.bounds, b.bounds), [sizeOf(a.bounds), sizeOf(b.bounds)]];
  const apart = AXES.filter((k) => {
    const slack = Math.min(0.006, 0.2 * Math.min(sizes[0][k], sizes[1][k]));
    return Math.abs(a.bounds.low[k] - b.bounds.low[k]) > slack || Math.abs(a.bounds.high[k] - b.bounds.high[k]) > slack;
  });
  return apart.length <= 1 && apart.every((k) => gaps[k] < (a.housing && b.housing ? LONGEST_BREAK : 0.001));
}

function mergeBoards(pieces: RoughPiece[]): Piece[] {
  const merged: RoughPiece[] = [];
  for (let piece of pieces) {
    for (let twin; (twin = merged.findIndex((other) => continues(other, piece))) >= 0;) {
      const [other] = merged.splice(twin, 1);
      piece = { ...other, bounds: unionOf([other.bounds, piece.bounds]) };
    }
    merged.push(piece);
  }
  return merged;
}

const largestFirst = (pieces: Piece[]): Piece[] => pieces.toSorted((a, b) => volumeOf(b.bounds) - volumeOf(a.bounds));

/** Overlapping pieces that share a face would flicker, so one of them steps back a little. */
export function partSharedFaces(pieces: Piece[]): Piece[] {
  const bySize = largestFirst(pieces);
  for (let large = 0; large < bySize.length; large++) {
    for (let small = large + 1; small < bySize.length; small++) {
      if (bySize[large].turn || bySize[small].turn) continue;
      if (!near(bySize[large].bounds, bySize[small].bounds, -THINNEST)) continue;
      const yielding = bySize[large].role === bySize[small].role ? small : large;
      for (const k of AXES) {
        for (const side of ['low', 'high'] as const) {
          const piece = bySize[yielding];
          const shared = Math.abs(bySize[large].bounds[side][k] - bySize[small].bounds[side][k]) < 5e-5;
          const flat = !isRound(piece) || k === axisOf(piece);
          if (shared && flat && sizeOf(piece.bounds)[k] > 0.002) bySize[yielding] = moveFace(piece, k, side, -0.00015);
        }
      }
    }
  }
  return bySize;
}

/** Largest first. */
export function snapPieces(rough: RoughPiece[], walls: Bounds): Piece[] {
  const solved = solveFaces(rough.map(snapDetails), walls).filter(
    ({ bounds }) => Math.min(...sizeOf(bounds)) >= THINNEST,
  );
  return largestFirst(mergeBoards(solved.map((piece) => snapTaper(piece, solved)))).slice(0, MAX_PIECES);
}
