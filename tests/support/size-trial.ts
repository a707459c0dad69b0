// Sizes chosen from height and mass for surveyed people whom the tables never saw, against their measured sizes.
import { SEXES } from '../../app/bodies/predicting/choices.ts';
import { estimate, HEIGHT, MASS } from '../../app/bodies/predicting/estimate.ts';
import { populationOf } from '../../app/bodies/predicting/population.ts';
import { chartOf } from '../../app/sizing/chart.ts';
import type { Guide } from '../../app/sizing/guide.ts';
import { sexesOf } from '../../app/sizing/people.ts';
import { keysOf, recommend, sizeOf } from '../../app/sizing/recommend.ts';
import { ANSUR_2 } from '../../native-models/datasets/dimensions/columns.ts';
import { complete } from '../../native-models/datasets/dimensions/fit.ts';
import { folds } from '../../native-models/datasets/dimensions/folds.ts';
import { readSurveys, type Subject } from '../../native-models/datasets/dimensions/surveys.ts';
import { dataPath } from './judge.ts';
import { leastSquares } from './least-squares.ts';

export interface Bin {
  count: number;
  stated: number;
  happened: number;
}

export interface SizeTrial {
  guide: Guide;
  survey: 'ansur2' | 'ansur1';
  people: number;
  right: number;
  withinOne: number;
  /** The sum of the probabilities stated for the answers. */
  stated: number;
  leastSquares: number;
  commonest: number;
  /** Every probability that was stated, in tenths. */
  bins: Bin[];
}

export const emptyBins = (): Bin[] => Array.from({ length: 10 }, () => ({ count: 0, stated: 0, happened: 0 }));

export const gapOf = ({ count, stated, happened }: Bin): number => Math.abs(stated - happened) / count;

/** "Below the chart" and "above the chart" count as sizes. */
export function sizeTrials(guides: Guide[], build: 'ATHLETIC' | 'CIVILIAN' = 'ATHLETIC'): SizeTrial[] {
  const surveys = { male: readSurveys(dataPath('body'), 'male'), female: readSurveys(dataPath('body'), 'female') };
  const trials = guides.map((guide): SizeTrial => {
    const survey = keysOf(chartOf(guide)).every((key) => key in ANSUR_2) ? 'ansur2' : 'ansur1';
    return {
      guide,
      survey,
      people: 0,
      right: 0,
      withinOne: 0,
      stated: 0,
      leastSquares: 0,
      commonest: 0,
      bins: emptyBins(),
    };
  });
  for (const { tables, seen, unseen } of folds(surveys))
    for (const trial of trials)
      for (const sex of SEXES.filter((each) => sexesOf(trial.guide.gender).includes(each))) {
        const chart = chartOf(trial.guide);
        const [keys, population] = [keysOf(chart), populationOf(tables, { sex, build, region: 'GLOBAL' })];
        const [train, test] = [seen, unseen].map((part) => complete(part[sex][trial.survey], [HEIGHT, MASS, ...keys]));
        const outcomeOf = (body: number[]): number => {
          const { size, outside } = sizeOf(chart, body);
          return outside ? (outside === 'below' ? 0 : chart.sizes.length + 1) : size + 1;
        };
        const truthOf = (subject: Subject): number => outcomeOf(keys.map((key) => subject[key]));
        const counts = new Array<number>(chart.sizes.length + 2).fill(0);
        for (const subject of train) counts[truthOf(subject)]++;
        const baseline = leastSquares(train, [HEIGHT, MASS], keys);
        for (const subject of test) {
          const known = { [HEIGHT]: subject[HEIGHT], [MASS]: subject[MASS] };
          const { sizes, outside } = recommend(chart, estimate(population, known).joint(keys));
          const chances = [outside.below, ...sizes.map(({ probability }) => probability), outside.above];
          const [chosen, truth] = [chances.indexOf(Math.max(...chances)), truthOf(subject)];
          trial.people++;
          trial.right += Number(chosen === truth);
          trial.withinOne += Number(Math.abs(chosen - truth) <= 1);
          trial.stated += chances[chosen];
          trial.leastSquares += Number(outcomeOf(baseline(subject)) === truth);
          trial.commonest += Number(counts.indexOf(Math.max(...counts)) === truth);
          chances.forEach((chance, outcome) => {
            const bin = trial.bins[Math.min(9, Math.floor(10 * chance))];
            bin.count++;
            bin.stated += chance;
            bin.happened += Number(outcome === truth);
          });
        }
      }
  return trials;
}
