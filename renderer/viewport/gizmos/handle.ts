// A gizmo is a list of handles: shapes in pixels, each of which knows what dragging it does to the document.
import type { Asset, Part } from '../../../app/asset/schema.ts';
import type { Stance } from '../../../app/asset/skin-schema.ts';
import { add, DEGREE, dot, scale, transform, type Pose, type Vec3 } from '../../../app/geometry/vector.ts';
import type { Motions } from '../../../app/simulation/posture.ts';
import type { Lens, Point } from '../lens.ts';
import type { Face } from './snapping.ts';

export interface LengthUnit {
  symbol: string;
  /** In metres. */
  size: number;
}

/** What a gizmo is made from. A drag goes by the setting in which it began. */
export interface Setting {
  asset: Asset;
  motions: Motions;
  /** The document's, or a clip's frame. */
  stance?: Stance;
  /** The motions are a simulation's, which only began in the stance. */
  simulated?: boolean;
  lens: Lens;
  unit: LengthUnit;
  /** The selection. The gizmo stands on the last. */
  parts: Part[];
}

export interface Shape {
  /** Guides and fans are only drawn; the rest can be grabbed. */
  kind: 'arrow' | 'line' | 'patch' | 'dot' | 'square' | 'guide' | 'fan';
  points: Point[];
}

export interface Modifiers {
  snap: boolean;
  /** Resizes both ways at once. */
  symmetric: boolean;
}

export interface Step {
  /** Applied to the document as it was when the drag began. */
  change(asset: Asset): Asset;
  reading: string;
  /** The faces that were snapped to, in the world. */
  faces?: Face[];
  guides?: Shape[];
  /** A value to show the joint at, for as long as the drag lasts. */
  preview?: number;
}

export interface Handle {
  name: string;
  /** The undo step's. */
  label: string;
  /** A colour in viewport.css. */
  tone: 'x' | 'y' | 'z' | 'joint';
  shapes: Shape[];
  /** On the far side of its part. */
  behind?: boolean;
  begin(start: Point): (pointer: Point, modifiers: Modifiers) => Step;
}

export const AXIS_NAMES = ['X', 'Y', 'Z'] as const;
export const AXIS_TONES = ['x', 'y', 'z'] as const;

/** A line that points this nearly at the eye cannot be dragged along. */
export const pointsAtEye = (lens: Lens, origin: Vec3, direction: Vec3): boolean =>
  Math.abs(dot(lens.eyeFrom(origin), direction)) > 0.975;

/** So many pixels' worth from `origin`. This is what keeps handles their size on screen. */
export const outFrom = (lens: Lens, origin: Vec3, direction: Vec3, pixels: number): Vec3 =>
  add(origin, scale(direction, pixels * lens.pixelAt(origin)));

export const facesIn = (frame: Pose, faces: (Face | undefined)[]): Face[] =>
  faces.flatMap((face) => (face ? [{ ...face, corners: face.corners.map((corner) => transform(frame, corner)) }] : []));

export const subjectOf = (parts: Part[]): string => (parts.length === 1 ? parts[0].name : `${parts.length} parts`);

export const decimal = (value: number, places: number): string =>
  String(Number(value.toFixed(places))).replace('-', '−');

/** To a tenth of a millimetre or finer. */
export const lengthText = (metres: number, { symbol, size }: LengthUnit): string =>
  `${decimal(metres / size, Math.ceil(Math.log10(size / 1e-4) - 1e-9))} ${symbol}`;

export const angleText = (radians: number): string => `${decimal(radians / DEGREE, 1)}°`;
