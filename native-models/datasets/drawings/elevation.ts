// A teacher's object as a draughtsman would draw it: every solid, with the nearer hiding the farther.
import { sizeOf } from '../../../app/geometry/bounds.ts';
import type { Layout, Piece } from '../../../app/objects/layout.ts';
import { isRound, reachOf } from '../../../app/objects/pieces.ts';
import { extentOf } from '../../../app/objects/tilt.ts';
import { along, inset, type Draft } from '../objects/draft.ts';
import { frontsOf } from '../objects/front-view.ts';
import { oval, rectangle, type Figure, type Mark } from './figure.ts';

function markOf(piece: Piece, fill: string): Mark {
  const { low, high } = reachOf(piece);
  const [x, y] = [0, 2].map((k): [number, number] => [low[k], high[k]]);
  const facing = piece.direction[1] === 'y';
  const shape = piece.kind === 'ellipsoid' || (facing && isRound(piece)) ? oval : rectangle;
  const mark = shape({ x, y }, fill);
  if (piece.kind === 'tube' && facing)
    return { ...mark, hole: shape({ x: inset(x, piece.wall), y: inset(y, piece.wall) }).points };
  if (piece.direction[1] === 'z' && shape === rectangle) {
    const narrow = piece.direction === '+z' ? [2, 3] : [0, 1];
    for (const corner of narrow) mark.points[corner][0] = along(x, 0.5 + ((corner % 3 ? 1 : -1) * piece.taper) / 2);
  }
  return mark;
}

/** The visible fronts, each with its index among the parts. */
export function frontRectangles(layout: Layout): (Figure['fronts'][number] & { index: number })[] {
  const { low, high } = extentOf(layout);
  return frontsOf(layout).map(({ index, label, front: [left, right, bottom, top] }) => ({
    index,
    label,
    x: [along([low[0], high[0]], left), along([low[0], high[0]], right)],
    y: [along([low[2], high[2]], bottom), along([low[2], high[2]], top)],
  }));
}

/** Solids whose longer side is under `finest` are left out, unless they are handles. */
export function elevation(draft: Draft, layout: Layout, finest: number): Figure {
  const pieces = layout.parts.flatMap((_, index) =>
    draft.piecesOf(index).map((piece) => ({ piece, reach: reachOf(piece) })),
  );
  const marks = pieces
    .filter(({ piece, reach }) => piece.role === 'hardware' || Math.max(...sizeOf(reach).with(1, 0)) >= finest)
    .sort((a, b) => b.reach.low[1] - a.reach.low[1])
    .map(({ piece }) => markOf(piece, piece.role));
  return { marks, fronts: frontRectangles(layout) };
}
