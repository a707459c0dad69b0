// From the shape model's pieces to the document's solids.
import type { Solid, Visual } from '../asset/schema.ts';
import { boundsAround, boundsOfBox, centreOf, sizeOf, type Bounds } from '../geometry/bounds.ts';
import { rotationOfAxes } from '../geometry/frames.ts';
import {
  add,
  AXES,
  cross,
  dot,
  mainAxis,
  multiply,
  noRotation,
  rotate,
  subtract,
  unit,
  type Axis,
  type Quat,
  type Vec3,
} from '../geometry/vector.ts';
import { DIRECTIONS, type Piece } from './layout.ts';

export const axisOf = (piece: Piece): Axis => AXES[DIRECTIONS.indexOf(piece.direction) >> 1];

function rotationFor(piece: Piece, wide: Axis): Quat {
  const [x, z] = [unit(wide), unit(axisOf(piece), piece.direction[0] === '+' ? 1 : -1)];
  return rotationOfAxes(x, cross(z, x));
}

function solidOf({ kind, bevel, taper, roundness, wall }: Piece, size: Vec3): Solid {
  const corner = (roundness * size[1]) / 2;
  switch (kind) {
    case 'box':
      return { kind, size, corner, bevel, taper };
    case 'cylinder':
      return { kind, size, bevel, taper };
    case 'tube':
      return { kind, size, corner, wall, bevel, taper };
    default:
      return { kind, size };
  }
}

/** In the layout's frame. The solid's X axis takes the longer side across its direction, which is how a bow spans. */
export function visualOf(piece: Piece, material: string): Visual {
  const size = sizeOf(piece.bounds);
  const along = axisOf(piece);
  const [wide, narrow] = AXES.filter((k) => k !== along).sort((a, b) => size[b] - size[a]);
  return {
    position: centreOf(piece.bounds),
    rotation: multiply(piece.turn ?? noRotation(), rotationFor(piece, wide)),
    geometry: solidOf(piece, [size[wide], size[narrow], size[along]]),
    material,
  };
}

export const acrossOf = (piece: Piece): Axis[] => AXES.filter((k) => k !== axisOf(piece));

/** Whether a piece is a body of revolution about its direction, or was meant as one. */
export function isRound(piece: Piece): boolean {
  const [u, v] = acrossOf(piece).map((k) => sizeOf(piece.bounds)[k]);
  const curved =
    piece.kind === 'cylinder' || piece.kind === 'ellipsoid' || (piece.kind !== 'arc' && piece.roundness === 1);
  return curved && Math.abs(u - v) < 0.15 * Math.max(u, v);
}

/** Moves one face outwards, or inwards by a negative distance. */
export function moveFace(piece: Piece, axis: Axis, side: 'low' | 'high', distance: number): Piece {
  const corner = piece.bounds[side].with(axis, piece.bounds[side][axis] + (side === 'high' ? distance : -distance));
  const bounds = { ...piece.bounds, [side]: corner };
  if (!piece.turn) return { ...piece, bounds };
  const centre = centreOf(piece.bounds);
  const shift = rotate(piece.turn, subtract(centreOf(bounds), centre));
  return { ...piece, bounds: boundsAround(add(centre, shift), sizeOf(bounds)) };
}

/** The space that a piece takes once it is turned. */
export const reachOf = ({ bounds, turn }: Piece): Bounds =>
  turn ? boundsOfBox({ position: centreOf(bounds), rotation: turn }, sizeOf(bounds)) : bounds;

/** A piece that takes this space. A turned one keeps its section, and gets the length that comes closest. */
export function fittedTo<Some extends Piece>(piece: Some, reach: Bounds): Some {
  if (!piece.turn) return { ...piece, bounds: reach };
  const size = sizeOf(piece.bounds);
  const long = mainAxis(size);
  const spread = rotate(piece.turn, unit(long)).map(Math.abs) as Vec3;
  const change = dot(spread, subtract(sizeOf(reach), sizeOf(reachOf(piece))));
  const length = isRound(piece) && long !== axisOf(piece) ? size[long] : Math.max(size[long] + change, size[long] / 2);
  return { ...piece, bounds: boundsAround(centreOf(reach), size.with(long, length) as Vec3) };
}

/** One way to grow a piece, or with a negative distance to shrink it, and the length that shrinking uses up. */
export interface Resizing {
  by: (distance: number) => Piece;
  room: number;
}

/** The ways that keep a piece the same kind of solid: round things stay round. */
export function resizingsOf(piece: Piece): Resizing[] {
  const [size, across] = [sizeOf(piece.bounds), acrossOf(piece)];
  const faces = (isRound(piece) ? [axisOf(piece)] : AXES).flatMap((k) =>
    (['low', 'high'] as const).map((side): Resizing => ({
      by: (distance) => moveFace(piece, k, side, distance),
      room: size[k],
    })),
  );
  const girth: Resizing = {
    by: (distance) =>
      across.reduce((grown, k) => moveFace(moveFace(grown, k, 'low', distance), k, 'high', distance), piece),
    room: Math.min(...across.map((k) => size[k])) / 2,
  };
  const bore: Resizing = { by: (distance) => ({ ...piece, wall: piece.wall + distance }), room: piece.wall };
  return [
    ...faces,
    ...(isRound(piece) || piece.kind === 'tube' ? [girth] : []),
    ...(piece.kind === 'tube' ? [bore] : []),
  ];
}
