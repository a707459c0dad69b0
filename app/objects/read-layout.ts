// Reads the structure model's tokens back as a layout.
import type { Token } from '../diffusion/fields.ts';
import { boundsAround, centreOf, type Bounds } from '../geometry/bounds.ts';
import { add, AXES, noRotation, normalize, rotate, subtract, transform, vec3, type Vec3 } from '../geometry/vector.ts';
import { maximumArborescence } from './arborescence.ts';
import {
  boundsOfEstimate,
  fitSpan,
  read,
  readSize,
  wallRuler,
  worldRuler,
  type BoxEstimate,
  type Reading,
} from './face-code.ts';
import { MOTION_TYPES, type Layout, type LayoutPart } from './layout.ts';
import { NO_STYLE, type Sketch, type SketchPart } from './sketch.ts';
import { MATCHING, readLimit, readPitch } from './structure-features.ts';
import { readRotation, snapRotation, tiltLike, tiltPose } from './tilt.ts';
import type { Vocabulary } from './vocabulary.ts';

/** A layout as it was sampled, with what snapping needs to know of its uncertainty. */
export interface RoughLayout extends Layout {
  estimates: BoxEstimate[];
}

function readParents(tokens: Token[], given: SketchPart[]): number[] {
  const scores = tokens.map((token, child) =>
    token
      .get('parent')
      .slice(0, tokens.length)
      .map((score, parent) => {
        const held = given[child].parent;
        return held === undefined ? Math.log(Math.max(score, 1e-6)) : parent === held ? 0 : -1e6;
      }),
  );
  return maximumArborescence(scores);
}

function readBox(token: Token, around?: Bounds): BoxEstimate {
  const [position, size, faces, inParent] = ['position', 'size', 'faces', 'facesInParent'].map((name) =>
    token.get(name),
  );
  return AXES.map((k) => {
    const [low, high] = [2 * k, 2 * k + 1].map((face) => [
      read(worldRuler(k), faces[face]),
      ...(around ? [read(wallRuler(around, k), inParent[face])] : []),
    ]);
    return fitSpan({ low, high, centre: read(worldRuler(k), position[k]), size: readSize(size[k]) });
  });
}

function readPivot(token: Token, bounds: Bounds): Vec3 {
  const [inWorld, inBox] = [token.get('pivot'), token.get('pivotInBox')];
  const blend = (a: Reading, b: Reading): number =>
    (a.value * b.spread ** 2 + b.value * a.spread ** 2) / (a.spread ** 2 + b.spread ** 2);
  return vec3((k) => blend(read(worldRuler(k), inWorld[k]), read(wallRuler(bounds, k), inBox[k])));
}

const pointWithin = (walls: Bounds, features: number[]): Vec3 =>
  vec3((k) => read(wallRuler(walls, k), features[k]).value);

type Placing = Pick<LayoutPart, 'bounds' | 'tilt'> & { estimate: BoxEstimate; pivot: Vec3 };

/** Where boxes are at an angle their faces say little, so the part is hung by its pivot from its parent's. */
function hung(token: Token, parent: Placing, tilt: LayoutPart['tilt'], given: SketchPart): Placing {
  const rough = readBox(token);
  const size = given.size ?? vec3((k) => rough[k].high - rough[k].low);
  const lever = rotate(tilt ?? noRotation(), pointWithin(boundsAround([0, 0, 0], size), token.get('pivotInBox')));
  const pivot = given.pivot ?? transform(tiltPose(parent), pointWithin(parent.bounds, token.get('pivotInParent')));
  const bounds = boundsAround(given.position ?? subtract(pivot, lever), size);
  return {
    bounds,
    tilt,
    estimate: rough.map((span, k) => ({ ...span, low: bounds.low[k], high: bounds.high[k] })),
    pivot: given.pivot ?? add(centreOf(bounds), lever),
  };
}

function place(token: Token, given: SketchPart, parent?: Placing): Placing {
  const drawn = parent && token.chosen('tilted') ? snapRotation(readRotation(token.get('tilt'))) : undefined;
  const tilt = given.size ? given.tilt : parent && tiltLike({ tilt: drawn }, parent) ? parent.tilt : drawn;
  if (parent && (tilt || parent.tilt)) return hung(token, parent, tilt, given);
  const estimate = readBox(token, parent?.bounds);
  const bounds = given.position && given.size ? boundsAround(given.position, given.size) : boundsOfEstimate(estimate);
  return { bounds, tilt, estimate, pivot: given.pivot ?? readPivot(token, bounds) };
}

/** A given option stands even where the model has never seen it: a material needs no training. */
function readStyle({ styles }: Vocabulary, whole: Token, given: Sketch['style']): Record<string, string> {
  const chosen = (field: string): string => given?.[field] ?? styles[field][whole.chosen(`style.${field}`)] ?? MATCHING;
  const options = Object.keys(styles).map(
    (field) => [field, chosen(chosen(field) === MATCHING ? 'body' : field)] as const,
  );
  return Object.fromEntries(options.filter(([, option]) => option !== NO_STYLE));
}

export function readLayout(vocabulary: Vocabulary, sketch: Sketch, [whole, ...tokens]: Token[]): RoughLayout {
  const parents = readParents(tokens, sketch.parts);
  const placings: Placing[] = [];
  const placingAt = (index: number): Placing =>
    (placings[index] ??= place(tokens[index], sketch.parts[index], index > 0 ? placingAt(parents[index]) : undefined));
  const parts = tokens.map((token, index): LayoutPart => {
    const [given, { bounds, tilt, pivot }] = [sketch.parts[index], placingAt(index)];
    const type = index === 0 ? 'fixed' : MOTION_TYPES[token.chosen('type')];
    const [from, to] = token.get('range').map((feature) => readLimit(type, feature));
    return {
      label: vocabulary.labels[token.chosen('label')],
      parent: parents[index],
      bounds,
      tilt,
      joint: {
        type,
        axis: given.axis ?? (type === 'fixed' ? [0, 0, 1] : normalize(token.get('axis') as Vec3)),
        pivot,
        range: given.range ?? [Math.min(from, to), Math.max(from, to)],
        ...(type === 'screw' && { pitch: given.pitch ?? readPitch(token.get('pitch')[0]) }),
      },
    };
  });
  const { category = '', imported, style } = sketch;
  return {
    category,
    imported,
    style: readStyle(vocabulary, whole, style),
    parts,
    estimates: placings.map(({ estimate }) => estimate),
  };
}
