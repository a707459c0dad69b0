// The measures of held-out teacher vessels, which ship so that `evaluate vessels` needs no data.
import { z } from 'zod';
import { validate } from '../validate.ts';
import type { Anatomy } from './anatomy.ts';
import { LENGTH, MM } from './grid.ts';
import { byMeasure, MEASURES, type MeasureName } from './measures.ts';
import { branchSchema } from './request.ts';

export const REFERENCES = { folder: 'vessel-references', file: 'references.json' };

const whole = z.array(z.int());

const tableSchema = z.object({
  version: z.literal(1),
  vessels: z.array(
    z.object({
      /** In steps of the last decimal that the measure's unit shows. */
      curves: z.object(byMeasure(() => whole)),
      /** At even places from inlet to outlet, in hundredths of a millimetre. */
      centreline: z.array(z.tuple([z.int(), z.int()])).min(2),
      branches: z.array(branchSchema),
      branchCount: z.int(),
    }),
  ),
});

const CENTRELINE_POINTS = 17;
const CENTRELINE_STEP = 0.01 * MM;

const stepOf = (name: MeasureName): number => MEASURES[name].unit.size / 10 ** (MEASURES[name].unit.decimals ?? 2);

export function referencesTable(anatomies: Anatomy[]): z.infer<typeof tableSchema> {
  const vessels = anatomies.map(({ curves, skeleton: { centreline, branches }, branchCount }) => ({
    curves: byMeasure((name) => curves[name].map((value) => Math.round(value / stepOf(name)))),
    centreline: Array.from({ length: CENTRELINE_POINTS }, (_, point): [number, number] => {
      const { x, y } = centreline[Math.round((point * (centreline.length - 1)) / (CENTRELINE_POINTS - 1))];
      return [Math.round(x / CENTRELINE_STEP), Math.round(y / CENTRELINE_STEP)];
    }),
    branches,
    branchCount,
  }));
  return { version: 1, vessels };
}

export const readReferences = (table: unknown, path: string): Anatomy[] =>
  validate(tableSchema, table, `${path} is not valid`).vessels.map(({ curves, centreline, branches, branchCount }) => ({
    length: LENGTH,
    curves: byMeasure((name) => curves[name].map((steps) => steps * stepOf(name))),
    skeleton: {
      centreline: centreline.map(([x, y], point) => ({
        at: point / (centreline.length - 1),
        x: x * CENTRELINE_STEP,
        y: y * CENTRELINE_STEP,
      })),
      branches,
    },
    branchCount,
  }));
