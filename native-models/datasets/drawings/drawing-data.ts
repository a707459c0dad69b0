// Writes drawings in the layout that `training/drawing.py` reads.
import { closeSync, mkdirSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Point } from '../../../app/geometry/convex-outline.ts';
import { heightOf, widthOf } from '../../../app/objects/picture/grey.ts';
import { INK_MARGIN, INK_SIDE, inkOf, type Ink } from '../../../app/objects/picture/ink.ts';
import { DRAWING_ENCODING } from '../../../app/objects/picture/read-drawing.ts';
import type { Dataset } from '../datasets.ts';
import { drawingExample } from './examples.ts';
import type { Rendering } from './render.ts';

const { classes, seam } = DRAWING_ENCODING;
/** Marks the pixels of class "none" that keep fronts apart, on which the loss leans harder. */
const SEAM = classes.length;

/** The fronts, with their corners in the ink's pixels. */
export function frontsInInk({ picture, fronts }: Rendering, { crop }: Ink): Rendering['fronts'] {
  const inner = INK_SIDE - 2 * INK_MARGIN;
  const place = ([x, y]: Point): Point => [
    INK_MARGIN + (inner * (x / picture.width - crop.left)) / widthOf(crop),
    INK_MARGIN + (inner * (y / picture.height - crop.top)) / heightOf(crop),
  ];
  return fronts.map(({ label, corners }) => ({ label, corners: corners.map(place) }));
}

export function classesOf(rendering: Rendering, ink: Ink): Uint8Array {
  const marks = new Uint8Array(INK_SIDE ** 2);
  for (const { label, corners } of frontsInInk(rendering, ink)) {
    const mark = classes.indexOf(label);
    const [[left, right], [top, bottom]] = [0, 1].map((k) => {
      const places = corners.map((corner) => corner[k]);
      return [Math.max(0, Math.floor(Math.min(...places))), Math.min(INK_SIDE, Math.max(...places))];
    });
    const sides = corners.map(([x, y], i) => {
      const [dx, dy] = [corners[(i + 1) % 4][0] - x, corners[(i + 1) % 4][1] - y];
      return { x: x - 0.5, y: y - 0.5, inX: dy / Math.hypot(dx, dy), inY: -dx / Math.hypot(dx, dy) };
    });
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        let depth = Infinity;
        for (const side of sides) depth = Math.min(depth, (x - side.x) * side.inX + (y - side.y) * side.inY);
        if (depth >= 0) marks[y * INK_SIDE + x] = depth >= seam ? mark : SEAM;
      }
    }
  }
  return marks;
}

export const drawingData: Dataset<string> = {
  count: 20_000,
  open(folder) {
    mkdirSync(folder, { recursive: true });
    // The description is written last, so that a run that was cut short is not mistaken for a dataset.
    rmSync(join(folder, 'dataset.json'), { force: true });
    const files = ['ink', 'classes', 'aspects'].map((name) => openSync(join(folder, `${name}.bin`), 'w'));
    return {
      add(seed) {
        const rendering = drawingExample(seed);
        const ink = inkOf(rendering.picture);
        if (!ink) return;
        [ink.data, classesOf(rendering, ink), Float32Array.of(ink.aspect)].forEach((row, i) =>
          writeSync(files[i], row),
        );
      },
      finish() {
        for (const file of files) closeSync(file);
        writeFileSync(join(folder, 'dataset.json'), JSON.stringify({ encoding: DRAWING_ENCODING }));
      },
    };
  },
};
