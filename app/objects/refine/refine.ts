// From sampled pieces to an object that works: snap, seat the pivots, carve, attach.
import { centreOf, sizeOf, unionOf, type Bounds } from '../../geometry/bounds.ts';
import { AXES, length, mainAxis, subtract, transform, vec3 } from '../../geometry/vector.ts';
import type { Layout, LayoutPart, Piece } from '../layout.ts';
import { axisOf, isRound, reachOf } from '../pieces.ts';
import type { RoughPiece } from '../shape-features.ts';
import type { SketchPart } from '../sketch.ts';
import { directionFrom, seenFrom, tiltPose } from '../tilt.ts';
import { Assembly, type Member } from './assembly.ts';
import { attach } from './attach.ts';
import { carve } from './carve.ts';
import { lumpOf, type Lump } from './lump.ts';
import { partSharedFaces, snapPieces } from './snap-pieces.ts';

const SEAT_REACH = 0.012;

/** What the user holds fixed of one part. */
export interface Held {
  given: SketchPart;
  /** A locked shape. */
  lumps?: Lump[];
}

export interface Refined {
  layout: Layout;
  shapes: Piece[][];
  /** How much had to be cut, stretched or dropped, or was missing, in whole solids. A good sample needs next to none. */
  damage: number;
}

/** Moves a pivot to the centre of a hub, or else to the nearest face of the part's large pieces or to its centre. */
function seatPivot(part: LayoutPart, pieces: Piece[]): LayoutPart {
  const area = (bounds: Bounds): number =>
    sizeOf(bounds)
      .sort((a, b) => b - a)
      .slice(0, 2)
      .reduce((a, b) => a * b);
  const boxes = [part.bounds, ...pieces.map(reachOf).filter((bounds) => area(bounds) > 0.5 * area(part.bounds))];
  const { type } = part.joint;
  const [axis, pivot] = [directionFrom(part, part.joint.axis), seenFrom(part, part.joint.pivot)];
  const [centre, along] = [centreOf(part.bounds), mainAxis(axis)];
  const reach = Math.min(SEAT_REACH, 0.06 * Math.max(...sizeOf(part.bounds)));
  const hub = pieces
    .filter((piece) => isRound(piece) && !piece.turn && axisOf(piece) === along)
    .map(({ bounds }) => centreOf(bounds))
    .map((at) => ({ at, away: length(vec3((k) => (k === along ? 0 : subtract(at, pivot)[k]))) }))
    .sort((a, b) => a.away - b.away)
    .find(({ away }) => away < reach);
  const seated = vec3((k) => {
    if (type === 'fixed' || type === 'prismatic' || Math.abs(axis[k]) > 0.99) return centre[k];
    if (hub) return hub.at[k];
    const edges = boxes.flatMap(({ low, high }) => [low[k], high[k]]);
    const away = (seat: number): number => Math.abs(seat - pivot[k]);
    const [nearest] = [...edges, centre[k]].sort((a, b) => away(a) - away(b));
    return away(nearest) < reach ? nearest : pivot[k];
  });
  return { ...part, joint: { ...part.joint, pivot: transform(tiltPose(part), seated) } };
}

/** How far a part's solids fall short of filling its box: 1 for a quarter of its length, as when a top is missing. */
function shortfall({ bounds, lumps }: Member): number {
  if (!lumps.length) return 1;
  const [wanted, filled] = [bounds, unionOf(lumps.map((lump) => lump.bounds))].map(sizeOf);
  return Math.min(1, 4 * Math.max(...AXES.map((k) => (wanted[k] - filled[k] - 0.003) / wanted[k]), 0));
}

export function refine(layout: Layout, rough: RoughPiece[][], held: Held[]): Refined {
  const snapped = rough.map((pieces, i) => snapPieces(pieces, layout.parts[i].bounds));
  const parts = layout.parts.map((part, i) => (held[i].given.pivot ? part : seatPivot(part, snapped[i])));
  const lumps = snapped.map((pieces, i) => held[i].lumps ?? pieces.map(lumpOf));
  const assembly = new Assembly({ ...layout, parts }, lumps);
  const { members } = assembly;
  const changes = [
    ...carve(assembly, (member) => !!held[members.indexOf(member)].given.range),
    ...attach(assembly),
    ...members.filter((_, i) => !held[i].lumps).map(shortfall),
  ];
  return {
    layout: { ...layout, parts: parts.map((part, i) => ({ ...part, joint: members[i].joint })) },
    shapes: members.map((member) => partSharedFaces(member.lumps.flatMap((lump) => lump.piece ?? []))),
    // Squared, so that many slight cuts count for less than one deep one.
    damage: changes.reduce((sum, change) => sum + change ** 2, 0),
  };
}
