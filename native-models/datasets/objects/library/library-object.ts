// An asset from someone's library, as the models see it.
import type { Asset, Part, Visual } from '../../../../app/asset/schema.ts';
import { boundsAround, sizeOf, volumeOf } from '../../../../app/geometry/bounds.ts';
import {
  AXES,
  compose,
  conjugate,
  invert,
  mainAxis,
  rotate,
  unit,
  vec3,
  type Pose,
} from '../../../../app/geometry/vector.ts';
import { straighten } from '../../../../app/objects/facing.ts';
import {
  DIRECTIONS,
  MAX_PARTS,
  MAX_PIECES,
  type Layout,
  type LayoutPart,
  type Piece,
} from '../../../../app/objects/layout.ts';
import { readSource } from '../../../../app/objects/source.ts';
import { stretchLayout, stretchShapes } from '../../../../app/objects/stretch.ts';
import { extentOf, snapRotation, tiltLike, tiltPose } from '../../../../app/objects/tilt.ts';
import type { Random } from '../../../../app/random.ts';

export const UNKNOWN_LABEL = 'part';
/** Metres. The models' rulers end not far beyond, so a crane is learned as a model of one. */
const LARGEST = 3;

export interface LibraryObject {
  id: string;
  layout: Layout;
  /** Largest first. Empty for a part that is not wholly solids. */
  shapes: Piece[][];
}

function pieceOf({ geometry, ...visual }: Visual, box: Pose, role: string): Piece[] {
  if (geometry.kind === 'mesh') return [];
  const pose = compose(box, visual);
  const { size, tilt } = straighten(pose, geometry.size);
  const along =
    geometry.kind === 'box' || geometry.kind === 'ellipsoid'
      ? 2
      : mainAxis(rotate(conjugate(tilt), rotate(pose.rotation, unit(2))));
  const piece: Piece = {
    kind: geometry.kind,
    bounds: boundsAround(pose.position, size),
    turn: snapRotation(tilt),
    direction: DIRECTIONS[2 * along],
    role,
    bevel: Math.min(0.001, 0.1 * Math.min(...size)),
    roundness:
      geometry.kind === 'tube' ? Math.min(1, (2 * geometry.corner) / Math.min(geometry.size[0], geometry.size[1])) : 0,
    taper: 1,
    wall: geometry.kind === 'tube' ? geometry.wall : 0,
  };
  return [piece];
}

function shapeOf(part: Part, placed: LayoutPart, toLayout: Pose): Piece[] {
  if (part.visuals.some(({ geometry }) => geometry.kind === 'mesh')) return [];
  const box = compose(invert(tiltPose(placed)), compose(toLayout, part.box));
  const pieces = part.visuals
    .flatMap((visual) => pieceOf(visual, box, placed.parent < 0 ? 'body' : 'front'))
    .sort((a, b) => volumeOf(b.bounds) - volumeOf(a.bounds));
  // Files say nothing that we could use of materials. Small solids are most often pins, screws and hinges.
  const isSmall = ({ bounds }: Piece): boolean => volumeOf(bounds) < 0.03 * volumeOf(pieces[0].bounds);
  return pieces.slice(0, MAX_PIECES).map((piece) => (isSmall(piece) ? { ...piece, role: 'hardware' } : piece));
}

export function stretched({ id, layout, shapes }: LibraryObject, factor: (axis: number) => number): LibraryObject {
  const factors = vec3(factor);
  return { id, layout: stretchLayout(layout, factors), shapes: stretchShapes(layout, shapes, factors) };
}

/** The last word of a part's label or name that is one of the models' labels. */
function labelOf({ label, name }: Part, labels: string[]): string {
  const words = `${name} ${label}`.toLowerCase().split(/[^a-z]+/);
  return words.findLast((word) => labels.includes(word) && word !== 'body') ?? UNKNOWN_LABEL;
}

/** Parts past the models' limit are left out. */
export function libraryObjectOf(id: string, asset: Asset, labels: string[]): LibraryObject {
  const source = readSource({ ...asset, origin: undefined });
  const kept = source.kept.slice(0, MAX_PARTS);
  const parts = kept.map(({ part, given }, index): LayoutPart => {
    const {
      parent = -1,
      position = [0, 0, 0],
      size = part.box.size,
      type = 'fixed',
      axis = unit(2),
      pivot = position,
      range = [0, 0],
      pitch,
    } = given;
    return {
      label: index ? labelOf(part, labels) : 'body',
      parent,
      bounds: boundsAround(
        position,
        vec3((k) => Math.max(size[k], 0.001)),
      ),
      tilt: tiltLike(given, {}) ? undefined : given.tilt,
      joint: { type, axis, pivot, range, pitch },
    };
  });
  const layout: Layout = { category: asset.category, style: {}, imported: true, parts };
  const shapes = kept.map(({ part }, index) => shapeOf(part, parts[index], invert(source.frame)));
  return stretched({ id, layout, shapes }, () => Math.min(1, LARGEST / Math.max(...sizeOf(extentOf(layout)))));
}

const CASINGS = [
  'white-plastic',
  'grey-plastic',
  'black-plastic',
  'aluminium',
  'blue-enamel',
  'red-enamel',
  'oak',
  'white-paint',
];

/** A little larger or smaller and in other colours, so that a few objects are not simply learned by heart. */
export function varied(object: LibraryObject, random: Random): LibraryObject {
  const overall = random.between(0.8, 1.2);
  const factors = AXES.map(() => overall * random.between(0.92, 1.08));
  const { id, layout, shapes } = stretched(object, (k) => factors[k]);
  const body = random.pick(CASINGS);
  const style = {
    body,
    front: random.chance(0.5) ? body : random.pick(CASINGS),
    hardware: random.pick(['chrome', 'black-metal']),
  };
  return { id, layout: { ...layout, style }, shapes };
}
