// Scores for sets of vessels, and for the networks that draw them.
import { breathe, type JobControl } from '../job.ts';
import { frechetDistance, NEIGHBOURS, precisionAndRecall } from '../metrics/feature-scores.ts';
import type { Anatomy } from './anatomy.ts';
import { generateVessel } from './draw.ts';
import { byMeasure, MEASURE_NAMES, MEASURES, wordsOf } from './measures.ts';
import type { VesselModels } from './networks.ts';
import { profileOf } from './profile.ts';
import { mean, type VesselReport } from './report.ts';
import type { Conditions, GuidanceMethod } from './request.ts';
import { columnOf, deviationOf, figuresOf } from './summary.ts';

export type Scored = Pick<VesselReport, 'anatomy' | 'violations' | 'misses'>;

/** Null where there are too few vessels for it. */
export type Scores = Record<string, number | null>;

/** In the space of `figuresOf`, each in units of its spread among the references. */
export function compareSets(samples: Anatomy[], references: Anatomy[]): Scores {
  if (Math.min(samples.length, references.length) <= NEIGHBOURS)
    return { frechet_distance: null, precision: null, recall: null };
  const figures = references.map(figuresOf);
  const spreads = figures[0].map(({ resolution }, i) =>
    Math.max(resolution, deviationOf(figures.map((row) => row[i].value))),
  );
  const [drawn, real] = [samples.map(figuresOf), figures].map((set) =>
    set.map((row) => row.map(({ value }, i) => value / spreads[i])),
  );
  return { frechet_distance: frechetDistance(drawn, real), ...precisionAndRecall(drawn, real) };
}

export function scoreVessels(samples: Scored[], references: Anatomy[]): Scores {
  const anatomies = samples.map(({ anatomy }) => anatomy);
  const scores: Scores = { vessels: samples.length, ...compareSets(anatomies, references) };
  const slices = anatomies.reduce((sum, { curves }) => sum + curves.lumenArea.filter(Boolean).length, 0);
  for (const tissue of ['lumen', 'calcium'] as const)
    scores[`${tissue}_violations_percent`] =
      (100 * samples.reduce((sum, { violations }) => sum + violations[tissue], 0)) / slices;
  for (const name of MEASURE_NAMES) {
    const misses = samples.flatMap((sample) => sample.misses[name] ?? []);
    if (!misses.length) continue;
    scores[columnOf(name, 'error')] = mean(misses.map(({ absolute }) => absolute)) / MEASURES[name].unit.size;
    const shares = misses.flatMap(({ relative }) => relative ?? []);
    if (shares.length) scores[[...wordsOf(name), 'error_percent'].join('_')] = 100 * mean(shares);
  }
  return scores;
}

/** Every measure and the skeleton, with the centreline moved to the middle of the slice. */
export function conditionsLike({ curves, skeleton: { centreline, branches } }: Anatomy): Conditions {
  const [x, y] = [mean(centreline.map((point) => point.x)), mean(centreline.map((point) => point.y))];
  return {
    ...byMeasure((name) => profileOf(name, curves[name])),
    centreline: centreline.map((point) => ({ at: point.at, x: point.x - x, y: point.y - y })),
    branches,
  };
}

export interface Trial {
  count: number;
  seed: number;
  /** Left out, nothing is asked for. Otherwise each vessel is asked to be like one of the references. */
  method?: GuidanceMethod;
}

/** Violations are those of what the networks drew, and the rest is measured after the clean-up. */
export async function scoreModels(
  models: VesselModels,
  references: Anatomy[],
  { count, seed, method }: Trial,
  control: JobControl = {},
): Promise<Scores> {
  const reports: Scored[] = [];
  let sameBranches = 0;
  for (let index = 0; index < count; index++) {
    await breathe(control, { stage: method ? `Guidance: ${method}` : 'Unconditioned', fraction: index / count });
    const like = references[index % references.length];
    const asked = method && { conditions: conditionsLike(like), guidance: { method } };
    const { report } = await generateVessel(models, { seed: seed + index, ...asked });
    reports.push(report);
    if (report.anatomy.branchCount === like.skeleton.branches.length) sameBranches++;
  }
  if (!method) return scoreVessels(reports, references);
  return { ...scoreVessels(reports, references.slice(0, count)), branches_met_percent: (100 * sameBranches) / count };
}
