// The structure model's tokens: one for the object as a whole, then one a part.
import type { JointType } from '../asset/schema.ts';
import { choice, FieldTable, numbers, oneHot, Token, type TokenSet } from '../diffusion/fields.ts';
import { boundsAround, centreOf, sizeOf, type Bounds } from '../geometry/bounds.ts';
import { add, AXES, dot, scale, subtract, type Vec3 } from '../geometry/vector.ts';
import { sizeRuler, wallRuler, worldRuler, writeFaces, writeFacesWithin } from './face-code.ts';
import { MAX_PARTS, MOTION_TYPES, type Layout, type Motion } from './layout.ts';
import type { Vocabulary } from './vocabulary.ts';

/** What is given of a part. A range is given only together with its type. */
export interface SketchPart extends Partial<Motion> {
  label?: string;
  parent?: number;
  position?: Vec3;
  size?: Vec3;
}

/** A layout with any of its fields left out. The root comes first. */
export interface Sketch {
  category?: string;
  style?: Record<string, string>;
  parts: SketchPart[];
}

/** The option of a style field that does not apply. */
export const NO_STYLE = 'none';

export function structureTable({ categories, labels, styles }: Vocabulary): FieldTable {
  return new FieldTable([
    choice('category', categories.length),
    choice('count', MAX_PARTS),
    ...Object.entries(styles).map(([field, options]) => choice(`style.${field}`, options.length)),
    choice('label', labels.length),
    choice('parent', MAX_PARTS),
    choice('type', MOTION_TYPES.length),
    numbers('position', 3),
    numbers('size', 3),
    numbers('faces', 6),
    numbers('facesInParent', 6),
    numbers('axis', 3),
    numbers('pivot', 3),
    numbers('pivotInBox', 3),
    numbers('range', 2),
  ]);
}

export const writeLimit = (type: JointType, value: number): number =>
  type === 'prismatic' ? Math.asinh(value / 0.01) / 2 : type === 'revolute' ? value : 0;
export const readLimit = (type: JointType, feature: number): number =>
  type === 'prismatic' ? 0.01 * Math.sinh(2 * feature) : type === 'revolute' ? feature : 0;

/** One way to write each motion: it opens towards positive values, and its pivot is as near the centre as can be. */
export function normalMotion(joint: Motion, centre: Vec3): Motion {
  const { type } = joint;
  if (type === 'fixed') return { type, axis: [0, 0, 1], pivot: centre, range: [0, 0] };
  const [low, high] = type === 'continuous' ? [0, 0] : joint.range;
  const reversed = -low > high;
  const axis = scale(joint.axis, reversed ? -1 : 1);
  const pivot = type === 'prismatic' ? centre : add(joint.pivot, scale(axis, dot(axis, subtract(centre, joint.pivot))));
  return { type, axis, pivot, range: reversed ? [-high, -low] : [low, high] };
}

export function sketchOf({ category, style, parts }: Layout): Sketch {
  return {
    category,
    style,
    parts: parts.map(({ label, parent, bounds, joint }) => {
      const position = centreOf(bounds);
      return { label, parent, position, size: sizeOf(bounds), ...normalMotion(joint, position) };
    }),
  };
}

const boundsOf = (part?: SketchPart): Bounds | undefined =>
  part?.position && part.size && boundsAround(part.position, part.size);

type Values = Record<string, number[] | number | undefined>;

function optionIndex(options: readonly string[], option: string | undefined): number | undefined {
  return option !== undefined && options.includes(option) ? options.indexOf(option) : undefined;
}

function partValues(vocabulary: Vocabulary, parts: SketchPart[], index: number): Values {
  const { label, parent, position, size, type, axis, pivot, range } = parts[index];
  const bounds = boundsOf(parts[index]);
  const inWorld = (point?: Vec3): number[] | undefined => point && AXES.map((k) => worldRuler(k)(point[k]));
  const own = {
    label: optionIndex(vocabulary.labels, label),
    position: inWorld(position),
    size: size?.map(sizeRuler),
    faces: bounds && writeFaces(bounds, worldRuler),
  };
  if (index === 0) return own;
  const around = parent === undefined ? undefined : boundsOf(parts[parent]);
  return {
    ...own,
    parent,
    type: optionIndex(MOTION_TYPES, type),
    facesInParent: bounds && around && writeFacesWithin(bounds, around),
    axis: axis && scale(axis, 1.5),
    pivot: inWorld(pivot),
    pivotInBox: bounds && pivot && AXES.map((k) => wallRuler(bounds, k)(pivot[k])),
    range: type && range?.map((value) => writeLimit(type, value)),
  };
}

function styleValues({ styles }: Vocabulary, style?: Record<string, string>): Values {
  return Object.fromEntries(
    Object.entries(styles).map(([field, options]) => [
      `style.${field}`,
      optionIndex(options, style && (style[field] ?? NO_STYLE)),
    ]),
  );
}

function tokenAt(table: FieldTable, place: number, given: Values, truth: Values = {}): Token {
  const token = new Token(table, oneHot(place, MAX_PARTS + 1));
  for (const [name, value] of Object.entries(given)) token.set(name, value ?? truth[name] ?? [], value !== undefined);
  return token;
}

const conditionOf = ({ categories }: Vocabulary, category: string | undefined, count: number): number[] => [
  ...oneHot(optionIndex(categories, category) ?? -1, categories.length),
  ...oneHot(count - 1, MAX_PARTS),
];

/** The tokens to denoise for a sketch that has its category and all its parts, blank or not. `truth` is for training. */
export function structureTokens(vocabulary: Vocabulary, table: FieldTable, sketch: Sketch, truth?: Sketch): TokenSet {
  const whole = tokenAt(table, 0, styleValues(vocabulary, sketch.style), styleValues(vocabulary, truth?.style));
  const parts = sketch.parts.map((_, i) =>
    tokenAt(table, i + 1, partValues(vocabulary, sketch.parts, i), truth && partValues(vocabulary, truth.parts, i)),
  );
  return { tokens: [whole, ...parts], condition: conditionOf(vocabulary, sketch.category, sketch.parts.length) };
}

/**
 * Asks for the category and the number of parts, given only the parts that the sketch has so far. One run at full noise
 * leaves their probabilities in the first token.
 */
export function surveyTokens(vocabulary: Vocabulary, table: FieldTable, sketch: Sketch, truth?: Sketch): TokenSet {
  const wholeValues = (of: Sketch | undefined, count?: number): Values => ({
    category: optionIndex(vocabulary.categories, of?.category),
    count,
    ...styleValues(vocabulary, of?.style),
  });
  const { tokens } = structureTokens(vocabulary, table, sketch, truth);
  tokens[0] = tokenAt(table, 0, wholeValues(sketch), wholeValues(truth, truth && truth.parts.length - 1));
  return { tokens, condition: conditionOf(vocabulary, sketch.category, 0) };
}
