// The drawing model on synthetic drawings that it never saw, beside a geometric rule.
import { program } from 'commander';
import { heightOf, widthOf } from '../../app/objects/picture/grey.ts';
import { INK_SIDE, inkOf, type Ink } from '../../app/objects/picture/ink.ts';
import { frontOf, readDrawing } from '../../app/objects/picture/read-drawing.ts';
import { regionsOf } from '../../app/objects/picture/regions.ts';
import type { Drawing } from '../../app/objects/request.ts';
import { tallyOf, type FrontRectangle } from '../../app/objects/sketch.ts';
import { loadDrawingModel } from '../../main/engine/drawing-model.ts';
import { modelsFolder } from '../../main/engine/models.ts';
import { wholeNumber } from '../../native-models/datasets/arguments.ts';
import { frontsInInk } from '../../native-models/datasets/drawings/drawing-data.ts';
import { drawingExample, type DrawingChoices } from '../../native-models/datasets/drawings/examples.ts';
import { heading, percent, quantile, row } from './statistics.ts';

type Fronts = Drawing['fronts'];

const FIRST_SEED = 5_000_000;
const SETS: [string, DrawingChoices, number][] = [
  ['All kinds, mixed as in training', {}, 4],
  ['Box and line diagrams', { subject: 'free diagram' }, 1],
  ["Diagrams of teachers' objects", { subject: 'teacher diagram' }, 1],
  ["Full elevations of teachers' objects", { subject: 'elevation' }, 1],
  ['Ruled', { style: 'ruled' }, 1],
  ['Freehand', { style: 'freehand' }, 1],
  ['Flat-shaded', { style: 'shaded' }, 1],
  ['Dashed, a style left out of training', { style: 'dashed' }, 2],
];

/** Every enclosed patch of paper that is roughly a rectangle is a front: a drawer if it is wide, and else a door. */
function enclosedFronts(ink: Ink): Fronts {
  return regionsOf({ ...ink, data: ink.data.map((value) => Number(value < 70)) })
    .filter((region) => region.left > 0 && Math.min(widthOf(region), heightOf(region)) >= INK_SIDE / 20)
    .filter((region) => region.pixels.length > Math.max(80, 0.55 * widthOf(region) * heightOf(region)))
    .map((region) => ({
      label: ink.aspect * widthOf(region) > 1.25 * heightOf(region) ? 'drawer' : 'door',
      front: frontOf(region, 1),
    }));
}

function overlap(a: FrontRectangle, b: FrontRectangle): number {
  const area = ([left, right, bottom, top]: number[]): number => Math.max(0, right - left) * Math.max(0, top - bottom);
  const shared = area(a.map((edge, k) => (k % 2 ? Math.min : Math.max)(edge, b[k])));
  return shared / (area(a) + area(b) - shared);
}

const countsMatch = (found: Fronts, truth: Fronts): boolean =>
  ['door', 'drawer'].every((label) => tallyOf(found, label) === tallyOf(truth, label));

/** Each set has `count` drawings, or a multiple for the two that matter most. */
async function score({ count }: { count: number }): Promise<void> {
  const model = await loadDrawingModel(modelsFolder());
  heading('Drawings', 'How many', 'Counts right: network', 'Counts right: rule', 'Median IoU of a front: network');
  let seed = FIRST_SEED;
  for (const [name, choices, multiple] of SETS) {
    const total = count * multiple;
    const overlaps: number[] = [];
    let [network, rule] = [0, 0];
    for (let drawn = 0; drawn < total; drawn++) {
      const rendering = drawingExample(seed++, choices);
      const ink = inkOf(rendering.picture);
      // One that is taken for blank counts against both.
      if (!ink) continue;
      const truth = frontsInInk(rendering, ink).map(({ label, corners }) => {
        const between = (a: number, b: number, k: number): number => (corners[a][k] + corners[b][k]) / 2;
        const [left, right, top, bottom] = [between(0, 3, 0), between(1, 2, 0), between(2, 3, 1), between(0, 1, 1)];
        return { label, front: frontOf({ left, right, top, bottom }, 0) };
      });
      const { fronts } = await readDrawing(ink, model);
      network += Number(countsMatch(fronts, truth));
      rule += Number(countsMatch(enclosedFronts(ink), truth));
      for (const { label, front } of truth)
        overlaps.push(Math.max(0, ...fronts.map((found) => (found.label === label ? overlap(found.front, front) : 0))));
    }
    row(name, total, percent(network, total), percent(rule, total), quantile(overlaps, 0.5).toFixed(2));
  }
}

await program
  .description("Prints the table of the drawing model's card.")
  .option('--count <n>', 'drawings in a set', wholeNumber, 250)
  .action(score)
  .parseAsync();
