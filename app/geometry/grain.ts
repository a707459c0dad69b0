import type { Material } from '../asset/schema.ts';

export type Grain = NonNullable<Material['grain']>;

export interface GrainTexture {
  size: number;
  /** `size` rows of `size` sRGB values. The fibres run along the rows. */
  grey: Uint8Array;
}

/** The metres that one tile covers, along the fibres and across them. */
export const GRAIN_TILE = { along: 1.2, across: 0.4 };

const SIZE = 512;

function latticeValue(x: number, y: number, seed: number): number {
  let hash = Math.imul(x + 1, 0x27d4eb2d) ^ Math.imul(y + 1, 0x165667b1) ^ Math.imul(seed, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
}

const blend = (a: number, b: number, t: number): number => a + (b - a) * t * t * (3 - 2 * t);

/** Smooth noise from 0 to 1 on a lattice of `columns` by `rows`, which repeats when u or v grows by 1. */
function noise(u: number, v: number, columns: number, rows: number): number {
  const x = u * columns;
  const y = v * rows;
  const left = Math.floor(x) % columns;
  const right = (left + 1) % columns;
  const low = Math.floor(y) % rows;
  const high = (low + 1) % rows;
  const seed = columns + rows;
  return blend(
    blend(latticeValue(left, low, seed), latticeValue(right, low, seed), x % 1),
    blend(latticeValue(left, high, seed), latticeValue(right, high, seed), x % 1),
    y % 1,
  );
}

/** Growth rings that wander and bunch up, broad bands of tone, and short pores. */
function wood(u: number, v: number): number {
  const across = v + 0.05 * noise(u, v, 2, 4) + 0.008 * noise(u, v, 6, 9);
  const rings = 38 * across + 4.5 * noise(u, across, 2, 7);
  const phase = rings - Math.floor(rings);
  const lateWood = (phase < 0.75 ? phase / 0.75 : (1 - phase) / 0.25) ** 2;
  const strength = 0.04 + 0.1 * noise(u, across, 3, 13);
  return 1 - strength * lateWood - 0.07 * noise(u, across, 1, 11) - 0.06 * noise(u, across, 22, 230) ** 2;
}

const brushed = (u: number, v: number): number => 1 - 0.045 * noise(u, v, 5, 512) - 0.02 * noise(u, v, 2, 120);

const made = new Map<Grain, GrainTexture>();

/** A bright texture that tiles without a seam, to multiply a material's colour. Callers share it: do not write to it. */
export function grainTexture(grain: Grain): GrainTexture {
  let texture = made.get(grain);
  if (!texture) {
    const shade = { wood, brushed }[grain];
    const grey = new Uint8Array(SIZE * SIZE).map((_, i) =>
      Math.round(255 * shade((i % SIZE) / SIZE, Math.floor(i / SIZE) / SIZE)),
    );
    made.set(grain, (texture = { size: SIZE, grey }));
  }
  return texture;
}
