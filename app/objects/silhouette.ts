// A part as seen from the front, stretched to fill a square.
import { sizeOf, type Bounds } from '../geometry/bounds.ts';
import { convexOutline } from '../geometry/convex-outline.ts';
import type { Piece } from './layout.ts';
import { lumpOf } from './refine/lump.ts';

export const SILHOUETTE_CELLS = 12;
const SAMPLES = 3;

/** The share of each cell that is covered, row by row from the top. */
export type Silhouette = number[];

export function silhouetteOf(pieces: Piece[], box: Bounds): Silhouette {
  const side = SILHOUETTE_CELLS * SAMPLES;
  const [width, , height] = sizeOf(box);
  const covered = new Uint8Array(side * side);
  for (const { points } of pieces.flatMap((piece) => lumpOf(piece).convexes)) {
    const outline = convexOutline(
      points.map(([x, , z]) => [(side * (x - box.low[0])) / width, (side * (box.high[2] - z)) / height]),
    );
    for (let row = 0; row < side; row++) {
      const crossings = outline.flatMap(([x, y], i) => {
        const [nextX, nextY] = outline[(i + 1) % outline.length];
        return y <= row + 0.5 === nextY <= row + 0.5 ? [] : x + ((nextX - x) * (row + 0.5 - y)) / (nextY - y);
      });
      const [from, to] = [Math.max(0, Math.min(...crossings)), Math.min(side, Math.max(...crossings))].map(Math.round);
      if (from < to) covered.fill(1, row * side + from, row * side + to);
    }
  }
  const cells = new Array<number>(SILHOUETTE_CELLS ** 2).fill(0);
  covered.forEach(
    (value, i) =>
      (cells[Math.floor(i / side / SAMPLES) * SILHOUETTE_CELLS + Math.floor((i % side) / SAMPLES)] +=
        value / SAMPLES ** 2),
  );
  return cells;
}

/** Intersection over union. */
export function likeness(a: Silhouette, b: Silhouette): number {
  const total = (pick: (...values: number[]) => number): number =>
    a.reduce((sum, value, i) => sum + pick(value, b[i]), 0);
  return total(Math.min) / Math.max(total(Math.max), 1e-9);
}
