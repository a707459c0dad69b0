import { DEGREE, rotate, rotationAbout, type Vec3 } from '../../../app/geometry/vector.ts';
import type { Lens, Point } from '../lens.ts';
import { outFrom } from './handle.ts';

/** A circle's centre and axis, and the direction of its angle zero. */
export interface Dial {
  lens: Lens;
  centre: Vec3;
  axis: Vec3;
  zero: Vec3;
}

export const onDial = ({ lens, centre, axis, zero }: Dial, angle: number, pixels: number): Point =>
  lens.project(outFrom(lens, centre, rotate(rotationAbout(axis, angle), zero), pixels));

/** One whole turn at most. */
export function arcOf(dial: Dial, from: number, to: number, pixels: number): Point[] {
  const span = Math.sign(to - from) * Math.min(Math.abs(to - from), 2 * Math.PI);
  const steps = Math.max(Math.ceil(Math.abs(span) / (5 * DEGREE)), 1);
  return Array.from({ length: steps + 1 }, (_, i) => onDial(dial, from + (span * i) / steps, pixels));
}

export const fanOf = (dial: Dial, from: number, to: number, pixels: number): Point[] => [
  dial.lens.project(dial.centre),
  ...arcOf(dial, from, to, pixels),
];
