// The small schemas that the document and its subjects' records are built from.
import { z } from 'zod';

export const number = z.number();
export const positive = number.positive();
export const nonNegative = number.nonnegative();
export const fraction = number.min(0).max(1);
export const name = z.string().min(1);
export const isUnit = (values: number[]): boolean => Math.abs(Math.hypot(...values) - 1) < 1e-4;

export const vec3 = z.tuple([number, number, number]);
export const size = z.tuple([positive, positive, positive]);
export const quat = z.tuple([number, number, number, number]).refine(isUnit, 'must be a unit quaternion');
export const pose = { position: vec3, rotation: quat };

export const floats = z.custom<Float32Array>((value) => value instanceof Float32Array, 'must be 32-bit floats');
export const indices = z.custom<Uint32Array>((value) => value instanceof Uint32Array, 'must be 32-bit indices');
export const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'must be bytes');
