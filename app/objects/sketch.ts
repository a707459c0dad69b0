// What is asked of the structure model: a layout with any of its fields left out, and wishes about the whole.
import type { JointType } from '../asset/schema.ts';
import { centreOf, sizeOf } from '../geometry/bounds.ts';
import { add, dot, scale, subtract, type Quat, type Vec3 } from '../geometry/vector.ts';
import type { Layout, Motion } from './layout.ts';

/** Left, right, bottom and top in a front view, as shares of the whole object's width and height. */
export type FrontRectangle = [number, number, number, number];

/** What is given of a part. A range is given only together with its type, and a tilt with its size. */
export interface SketchPart extends Partial<Motion> {
  label?: string;
  parent?: number;
  position?: Vec3;
  size?: Vec3;
  tilt?: Quat;
  /** Roughly where a drawing shows it. */
  front?: FrontRectangle;
}

export interface Wishes {
  /** How many parts have a label. */
  tallies?: Record<string, number>;
  /** Labels that some part must have. */
  present?: string[];
  /** The width, depth and height of the whole. */
  extent?: (number | undefined)[];
  /** Width over height. */
  aspect?: number;
}

/** The root comes first. */
export interface Sketch extends Wishes {
  category?: string;
  /** A field that is left out is free. One that does not apply is `NO_STYLE`. */
  style?: Record<string, string>;
  imported?: boolean;
  parts: SketchPart[];
}

export const NO_STYLE = 'none';
/** The parts that a drawing shows. */
export const DRAWN_LABELS = ['door', 'drawer'];

/** A style with every field given. */
export const wholeStyle = (fields: string[], style: Record<string, string>): Record<string, string> =>
  Object.fromEntries(fields.map((field) => [field, style[field] ?? NO_STYLE]));

const LOOKALIKES: Partial<Record<JointType, JointType>> = { ball: 'continuous', free: 'fixed' };

/** One way to write each motion: it opens towards positive values, and its pivot is as near the centre as can be. */
export function normalMotion(joint: Motion, centre: Vec3): Motion {
  const type = LOOKALIKES[joint.type] ?? joint.type;
  if (type === 'fixed') return { type, axis: [0, 0, 1], pivot: centre, range: [0, 0] };
  const [low, high] = type === 'continuous' ? [0, 0] : joint.range;
  const reversed = -low > high;
  const axis = scale(joint.axis, reversed ? -1 : 1);
  const pivot = type === 'prismatic' ? centre : add(joint.pivot, scale(axis, dot(axis, subtract(centre, joint.pivot))));
  return {
    type,
    axis,
    pivot,
    range: reversed ? [-high, -low] : [low, high],
    ...(type === 'screw' && { pitch: joint.pitch }),
  };
}

export function sketchOf({ category, style, imported, parts }: Layout): Sketch {
  return {
    category,
    style,
    imported,
    parts: parts.map(({ label, parent, bounds, tilt, joint }) => {
      const position = centreOf(bounds);
      return { label, parent, position, size: sizeOf(bounds), tilt, ...normalMotion(joint, position) };
    }),
  };
}

export const tallyOf = (parts: { label?: string }[], label: string): number =>
  parts.filter((part) => part.label === label).length;
