// The structure model's tokens: one for the object as a whole, then one a part.
import type { JointType } from '../asset/schema.ts';
import {
  choice,
  FieldTable,
  numbers,
  Token,
  type Encoding,
  type FieldValue,
  type TokenSet,
} from '../diffusion/fields.ts';
import { boundsAround, type Bounds } from '../geometry/bounds.ts';
import { AXES, clamp, scale, type Vec3 } from '../geometry/vector.ts';
import { sizeRuler, wallRuler, worldRuler, writeFaces, writeFacesWithin } from './face-code.ts';
import { MAX_PARTS, MOTION_TYPES, type LayoutPart } from './layout.ts';
import { NO_STYLE, wholeStyle, type Sketch, type SketchPart } from './sketch.ts';
import { boundsFrom, seenFrom, writeRotation } from './tilt.ts';
import { remembered, type Vocabulary } from './vocabulary.ts';

/** The option of a material field that has the body's material. A network matches far better by saying so. */
export const MATCHING = 'matching';
export const MATCHABLE = ['front', 'accent'];

export const structureEncoding = remembered(({ categories, labels, styles }: Vocabulary): Encoding => ({
  values: new FieldTable([
    choice('category', categories),
    choice('count', MAX_PARTS),
    ...Object.entries(styles).map(([field, options]) =>
      choice(`style.${field}`, MATCHABLE.includes(field) ? [...options, MATCHING] : options),
    ),
    choice('label', labels),
    choice('parent', MAX_PARTS),
    choice('type', MOTION_TYPES),
    choice('tilted', 2),
    numbers('position', 3),
    numbers('size', 3),
    numbers('faces', 6),
    numbers('facesInParent', 6),
    numbers('axis', 3),
    numbers('pivot', 3),
    numbers('pivotInBox', 3),
    numbers('range', 2),
    numbers('pivotInParent', 3),
    numbers('tilt', 3),
    numbers('pitch', 1),
  ]),
  context: new FieldTable([choice('place', MAX_PARTS + 1), numbers('front', 7)]),
  condition: new FieldTable([
    choice('given.category', categories),
    choice('given.count', MAX_PARTS),
    numbers('imported', 1),
    ...AXES.map((k) => numbers(`extent.${k}`, 3)),
    numbers('aspect', 2),
    ...labels.map((label) => numbers(`tally.${label}`, 3)),
  ]),
}));

const LIMIT_SCALES: Partial<Record<JointType, number>> = { revolute: 1, screw: 0.15 };

export const writeLimit = (type: JointType, value: number): number =>
  type === 'prismatic' ? Math.asinh(value / 0.01) / 2 : clamp(value * (LIMIT_SCALES[type] ?? 0), -7, 7);
export const readLimit = (type: JointType, feature: number): number =>
  type === 'prismatic' ? 0.01 * Math.sinh(2 * feature) : feature / (LIMIT_SCALES[type] ?? Infinity);

const writePitch = (metres: number): number => Math.asinh(metres / 0.002);
export const readPitch = (feature: number): number => 0.002 * Math.sinh(feature);

const boxOf = (part?: SketchPart): Pick<LayoutPart, 'bounds' | 'tilt'> | undefined =>
  part?.position && part.size && { bounds: boundsAround(part.position, part.size), tilt: part.tilt };

type Values = Record<string, FieldValue | undefined>;

const among = (options: readonly string[], option?: string): string | undefined =>
  option !== undefined && options.includes(option) ? option : undefined;

function partValues(vocabulary: Vocabulary, parts: SketchPart[], index: number): Values {
  const { label, parent, position, size, tilt, type, axis, pivot, range, pitch } = parts[index];
  const box = boxOf(parts[index]);
  const inWorld = (point?: Vec3): number[] | undefined => point && AXES.map((k) => worldRuler(k)(point[k]));
  const within = (walls: Bounds, point: Vec3): number[] => AXES.map((k) => wallRuler(walls, k)(point[k]));
  const own = {
    label: among(vocabulary.labels, label),
    position: inWorld(position),
    size: size?.map(sizeRuler),
    faces: box && writeFaces(box.bounds, worldRuler),
  };
  if (index === 0) return own;
  const around = parent === undefined ? undefined : boxOf(parts[parent]);
  return {
    ...own,
    parent,
    type: among(MOTION_TYPES, type),
    tilted: size && Number(!!tilt),
    facesInParent: box && around && writeFacesWithin(boundsFrom(around, box), around.bounds),
    axis: axis && scale(axis, 1.5),
    pivot: inWorld(pivot),
    pivotInBox: box && pivot && within(box.bounds, seenFrom(box, pivot)),
    range: type && range?.map((value) => writeLimit(type, value)),
    pivotInParent: around && pivot && within(around.bounds, seenFrom(around, pivot)),
    tilt: size && writeRotation(tilt),
    pitch: type && range && [writePitch(pitch ?? 0)],
  };
}

function styleValues({ styles }: Vocabulary, style: Record<string, string> = {}): Values {
  const matches = (field: string): boolean =>
    MATCHABLE.includes(field) &&
    (style[field] === MATCHING || (style[field] === style.body && (style.body ?? NO_STYLE) !== NO_STYLE));
  return Object.fromEntries(
    Object.entries(styles).map(([field, options]) => [
      `style.${field}`,
      matches(field) ? MATCHING : among(options, style[field]),
    ]),
  );
}

const trueStyle = (vocabulary: Vocabulary, truth?: Sketch): Values =>
  styleValues(vocabulary, truth?.style && wholeStyle(Object.keys(vocabulary.styles), truth.style));

function tokenAt(vocabulary: Vocabulary, place: number, given: Values, truth: Values = {}, part?: SketchPart): Token {
  const { values, context } = structureEncoding(vocabulary);
  const [left, right, bottom, top] = part?.front ?? [0, 0, 0, 0];
  const front = part?.front && [1, ...part.front.map((share) => 4 * share - 2), 3 * (right - left), 3 * (top - bottom)];
  const token = new Token(values, context.row({ place, front }));
  for (const [name, value] of Object.entries(given)) token.set(name, value ?? truth[name] ?? [], value !== undefined);
  return token;
}

function conditionOf(vocabulary: Vocabulary, sketch: Sketch, count: number): Float32Array {
  const { category, imported, extent = [], aspect, tallies = {} } = sketch;
  const values: Values = {
    'given.category': category,
    'given.count': count - 1,
    imported: [Number(!!imported)],
    aspect: aspect === undefined ? undefined : [1, 2 * Math.log(aspect)],
  };
  extent.forEach(
    (metres, k) => metres && (values[`extent.${k}`] = [1, 2 * sizeRuler(metres) - 2, Math.min(2 * metres, 7)]),
  );
  for (const [label, tally] of Object.entries(tallies))
    if (among(vocabulary.labels, label)) values[`tally.${label}`] = [1, Math.min(tally / 2, 7), tally % 2 ? 1 : -1];
  return structureEncoding(vocabulary).condition.row(values);
}

/**
 * The tokens to denoise for a sketch that has its category and all its parts, blank or not. `truth` fills the fields
 * that are not given: with a training target, or with what sampling is to vary.
 */
export function structureTokens(vocabulary: Vocabulary, sketch: Sketch, truth?: Sketch): TokenSet {
  const whole = tokenAt(vocabulary, 0, styleValues(vocabulary, sketch.style), trueStyle(vocabulary, truth));
  const parts = sketch.parts.map((part, i) =>
    tokenAt(
      vocabulary,
      i + 1,
      partValues(vocabulary, sketch.parts, i),
      truth && partValues(vocabulary, truth.parts, i),
      part,
    ),
  );
  return { tokens: [whole, ...parts], condition: conditionOf(vocabulary, sketch, sketch.parts.length) };
}

/**
 * Asks for the category and the number of parts, given only the parts that the sketch has so far. One run at full noise
 * leaves their probabilities in the first token.
 */
export function surveyTokens(vocabulary: Vocabulary, sketch: Sketch, truth?: Sketch, count?: number): TokenSet {
  const { tokens } = structureTokens(vocabulary, sketch, truth);
  tokens[0] = tokenAt(
    vocabulary,
    0,
    { category: sketch.category, count: undefined, ...styleValues(vocabulary, sketch.style) },
    { category: truth?.category, count: count && count - 1, ...trueStyle(vocabulary, truth) },
  );
  return { tokens, condition: conditionOf(vocabulary, sketch, 0) };
}
