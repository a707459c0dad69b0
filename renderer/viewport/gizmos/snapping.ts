import { subtreeOf } from '../../../app/asset/kinematics.ts';
import type { Asset, Box } from '../../../app/asset/schema.ts';
import { boundsOfBox, near, type Bounds } from '../../../app/geometry/bounds.ts';
import {
  add,
  AXES,
  compose,
  DEGREE,
  dot,
  invert,
  rotate,
  scale,
  transform,
  unit,
  vec3,
  type Axis,
  type Pose,
  type Vec3,
} from '../../../app/geometry/vector.ts';
import { placeOf, type Motions } from '../../../app/simulation/posture.ts';

export const ANGLE_STEP = 5 * DEGREE;
/** In pixels: the finest grid, how near a face must come to catch, and how far aside it may be. */
const [FINEST, CATCH, ASIDE] = [3, 5, 24];
const PARALLEL = Math.cos(0.05 * DEGREE);

/** Something to snap to: a part's box, or one of the boards that it collides as. */
export interface Neighbour {
  name: string;
  box: Box;
  /** A board only stops what comes up against it. A box also lines up with what is flush. */
  board: boolean;
}

export interface Face {
  name: string;
  corners: Vec3[];
}

/** Drops the noise of rotations and decimal steps, so that 0.1 + 0.2 is stored as 0.3. */
export const tidy = (value: number): number => Math.round(value * 1e9) / 1e9 + 0;
export const roundTo = (value: number, step: number): number => tidy(Math.round(value / step) * step);

/** The least of 1, 2, 5, 10… times `unit` that is at least `least`. */
export function roundStep(least: number, unit: number): number {
  const decade = unit * 10 ** Math.floor(Math.log10(least / unit));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= least * (1 - 1e-9)) ?? 10);
}

/** The grid follows the zoom, so it suits a USB stick and a robot alike. */
export const gridStep = (pixel: number, unit: number): number => roundStep(FINEST * pixel, unit);

/** Every part that stays behind when those in `moving` move, as posed, in `frame`. */
export function neighboursOf(asset: Asset, motions: Motions, moving: string[], frame: Pose): Neighbour[] {
  const carried = new Set(moving.flatMap((id) => [...subtreeOf(asset, id)]));
  return asset.parts.flatMap((part) => {
    if (carried.has(part.id)) return [];
    const [{ name }, place] = [part, compose(invert(frame), placeOf(motions, part))];
    const boards = part.colliders.flatMap(({ geometry, ...pose }) =>
      geometry.kind === 'box' ? [{ name, board: true, box: { ...compose(place, pose), size: geometry.size } }] : [],
    );
    return [{ name, board: false, box: { ...place, size: part.box.size } }, ...boards];
  });
}

export function faceCorners(box: Box, axis: Axis, sign: number): Vec3[] {
  return [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([u, v]) =>
    transform(
      box,
      vec3((k) => ([sign, u, v][(k - axis + 3) % 3] * box.size[k]) / 2),
    ),
  );
}

export interface Slide {
  direction: Vec3;
  /** Round what moves, before it does. */
  bounds: Bounds;
  /** The faces that move: where each lies along `direction`, and whether it looks ahead (1), back (-1) or neither. */
  fronts: { level: number; facing: number }[];
  /** The number that the grid makes round, and how much it grows for each metre moved. */
  reading: number;
  rate?: number;
  neighbours: Neighbour[];
  pixel: number;
  unit: number;
}

export interface Snap {
  distance: number;
  face?: Face;
}

/** The distance at which a face meets a neighbour's, if one is near; or else a step of the grid, or the start. */
export function snapSlide(slide: Slide, distance: number): Snap {
  const { direction, bounds, fronts, reading, rate = 1, pixel } = slide;
  const shift = scale(direction, distance);
  const moved = { low: add(bounds.low, shift), high: add(bounds.high, shift) };
  let caught: Snap | undefined;
  let gap = CATCH * pixel;
  for (const { name, box, board } of slide.neighbours) {
    const axis = AXES.find((k) => Math.abs(dot(rotate(box.rotation, unit(k)), direction)) > PARALLEL);
    if (axis === undefined || !near(boundsOfBox(box, box.size), moved, ASIDE * pixel)) continue;
    const ahead = Math.sign(dot(rotate(box.rotation, unit(axis)), direction));
    for (const side of [-1, 1]) {
      for (const { level, facing } of fronts) {
        const meeting = dot(box.position, direction) + (side * box.size[axis]) / 2 - level;
        if ((board && facing === side) || Math.abs(meeting - distance) >= gap - 1e-12) continue;
        gap = Math.abs(meeting - distance);
        caught = { distance: tidy(meeting), face: { name, corners: faceCorners(box, axis, side * ahead) } };
      }
    }
  }
  if (caught) return gap <= Math.abs(distance) + 1e-9 ? caught : { distance: 0 };
  const onGrid = (roundTo(reading + rate * distance, gridStep(pixel, slide.unit)) - reading) / rate;
  return { distance: Math.abs(distance) < Math.abs(onGrid - distance) ? 0 : onGrid };
}
