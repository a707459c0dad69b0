// What the two networks work on: an object standing on the floor at the origin, facing -Y.
import type { Motion } from '../asset/kinematics.ts';
import type { Solid } from '../asset/schema.ts';
import type { Bounds } from '../geometry/bounds.ts';
import type { Quat } from '../geometry/vector.ts';

export type { Motion };

export interface LayoutPart {
  label: string;
  /** An index into the layout's parts; -1 for the root, which comes first. */
  parent: number;
  /** The part's box before it is tilted. Its pieces are given in the same way. */
  bounds: Bounds;
  /** Turns the box, about its centre, to where it really is. */
  tilt?: Quat;
  joint: Motion;
}

/** The structure model's result. */
export interface Layout {
  category: string;
  /** Choices that hold for the whole object, such as its handles and materials. */
  style: Record<string, string>;
  /** Whether it is in the manner of a library's files, rather than of the teachers. */
  imported?: boolean;
  parts: LayoutPart[];
}

export const DIRECTIONS = ['+x', '-x', '+y', '-y', '+z', '-z'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** One solid of a part, as the shape model gives it. */
export interface Piece {
  kind: Solid['kind'];
  bounds: Bounds;
  /** Turns the solid about the centre of its bounds. */
  turn?: Quat;
  /** Where the solid's own Z axis points. */
  direction: Direction;
  /** A style field that names a material, or a material's own name. */
  role: string;
  bevel: number;
  /** The corner radius as a share of the largest that fits: 0 is square, 1 is round. */
  roundness: number;
  taper: number;
  wall: number;
}

/** The joints that the models know. */
export const MOTION_TYPES: readonly Motion['type'][] = ['fixed', 'revolute', 'continuous', 'prismatic', 'screw'];

export const MAX_PARTS = 32;
export const MAX_PIECES = 32;

export const childrenOf = (layout: Layout, index: number): number[] =>
  layout.parts.flatMap((part, child) => (part.parent === index ? [child] : []));
