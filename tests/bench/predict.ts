// Five-fold cross-validation of the body dimensions beside least squares, and the time of a prediction.
import { SEXES, type Build, type Sex } from '../../app/bodies/predicting/choices.ts';
import { personOf } from '../../app/bodies/predicting/person.ts';
import { predict } from '../../app/bodies/predicting/predict.ts';
import { readRequest } from '../../app/bodies/predicting/request.ts';
import type { Tables } from '../../app/bodies/predicting/tables.ts';
import { loadDimensionTables } from '../../main/engine/dimension-tables.ts';
import { createTools } from '../../main/engine/tools.ts';
import { ANSUR_1, ANSUR_2 } from '../../native-models/datasets/dimensions/columns.ts';
import { complete } from '../../native-models/datasets/dimensions/fit.ts';
import { folds } from '../../native-models/datasets/dimensions/folds.ts';
import { readSurveys, type Subject, type Surveys } from '../../native-models/datasets/dimensions/surveys.ts';
import { dataPath } from '../support/judge.ts';
import { leastSquares } from '../support/least-squares.ts';
import { heading, percent, row } from './statistics.ts';

const [H, M, WAIST, HIP] = ['body_height', 'body_mass', 'waist_circumference_omphalion', 'hip_circumference'];
const FURTHER = [WAIST, 'chest_circumference', HIP, 'crotch_height'];
const LENGTHS = Object.keys(ANSUR_2).filter((key) => !['age', H, M].includes(key));
/** The same dimensions for every set of anchors, so that the rows compare. */
const NEVER_ANCHORS = LENGTHS.filter((key) => !FURTHER.includes(key));
const EXTENDED = Object.keys(ANSUR_1).filter((key) => !(key in ANSUR_2));

interface Trial {
  name: string;
  subjects(surveys: Surveys): Subject[];
  build: Build;
  anchors: string[];
  targets: string[];
}

const soldiers = (name: string, anchors: string[], targets = NEVER_ANCHORS): Trial => ({
  name,
  subjects: ({ ansur2 }) => ansur2,
  build: 'ATHLETIC',
  anchors,
  targets,
});
const civilians = (name: string, build: Build, least: number, most: number, targets: string[]): Trial => ({
  name,
  subjects: ({ nhanes }) => nhanes.filter(({ age }) => age >= least && age <= most),
  build,
  anchors: [H, M, 'age'],
  targets,
});

const TRIALS: Trial[] = [
  soldiers('ANSUR II: height, mass', [H, M], LENGTHS),
  soldiers('Height', [H]),
  ...['Height, mass', '+ waist', '+ chest', '+ hip', '+ inseam'].map((name, i) =>
    soldiers(name, [H, M, ...FURTHER.slice(0, i)]),
  ),
  soldiers('+ age', [H, M, ...FURTHER, 'age']),
  { ...soldiers('ANSUR I: height, mass, age', [H, M, 'age'], EXTENDED), subjects: ({ ansur1 }) => ansur1 },
  civilians('NHANES adults as CIVILIAN', 'CIVILIAN', 21, 80, [WAIST, HIP]),
  civilians('NHANES adults as ATHLETIC', 'ATHLETIC', 21, 80, [WAIST, HIP]),
  civilians('NHANES children', 'CIVILIAN', 2, 19, [WAIST]),
];

function requestFor(gender: Sex, subject: Subject, keys: string[], build: Build): unknown {
  const anchors = Object.fromEntries(keys.filter((key) => key !== 'age').map((key) => [key, subject[key]]));
  // Surveys give completed years.
  const exact_age = keys.includes('age') ? subject.age + (subject.age < 17 ? 0.5 : 0) : null;
  return {
    input_data: { subject: { gender, exact_age }, anchors },
    output_settings: { calculation: { body_build_type: build } },
  };
}

function crossValidate(): void {
  const surveys = { male: readSurveys(dataPath('body'), 'male'), female: readSurveys(dataPath('body'), 'female') };
  const sums = TRIALS.map(({ targets }) => ({
    people: 0,
    ours: 0,
    theirs: 0,
    oursSquared: 0,
    theirsSquared: 0,
    inside: targets.map(() => 0),
  }));
  for (const { tables, seen, unseen } of folds(surveys))
    for (const sex of SEXES)
      TRIALS.forEach(({ subjects, build, anchors, targets }, trial) => {
        const [train, test] = [seen, unseen].map((part) => complete(subjects(part[sex]), [...anchors, ...targets]));
        const [baseline, sum] = [leastSquares(train, anchors, targets), sums[trial]];
        for (const subject of test) {
          const { estimate } = personOf(tables, readRequest(requestFor(sex, subject, anchors, build)).request);
          const fitted = baseline(subject);
          sum.people++;
          targets.forEach((key, i) => {
            const [{ value, low, high }, truth] = [estimate.interval(key), subject[key]];
            sum.ours += Math.abs(value - truth);
            sum.theirs += Math.abs(fitted[i] - truth);
            sum.oursSquared += (value - truth) ** 2;
            sum.theirsSquared += (fitted[i] - truth) ** 2;
            sum.inside[i] += Number(truth >= low && truth <= high);
          });
        }
      });

  heading(
    'Trial',
    'People',
    'Dimensions',
    'Mean error, mm',
    'Least squares',
    'RMS, mm',
    'Least squares',
    'Coverage',
    'By dimension',
  );
  sums.forEach(({ people, ours, theirs, oursSquared, theirsSquared, inside }, trial) => {
    const count = people * inside.length;
    const errors = [ours / count, theirs / count, Math.sqrt(oursSquared / count), Math.sqrt(theirsSquared / count)];
    const range = `${percent(Math.min(...inside), people)} to ${percent(Math.max(...inside), people)}`;
    row(
      TRIALS[trial].name,
      people,
      inside.length,
      ...errors.map((error) => error.toFixed(3)),
      percent(
        inside.reduce((a, b) => a + b),
        count,
      ),
      range,
    );
  });
}

function time(tables: Tables): void {
  const RUNS = 600;
  const anchors = { [H]: 1780, [M]: 82 };
  const girths = { ...anchors, [WAIST]: 900, chest_circumference: 1020, [HIP]: 1000, crotch_height: 850 };
  const cases = [
    ['Adult, 2 anchors', 35, anchors],
    ['Adult, 6 anchors', 35, girths],
    ['Child', 7, {}],
  ] as const;
  function run([, age, given]: (typeof cases)[number]): void {
    for (let i = 0; i < RUNS; i++)
      predict(tables, { input_data: { subject: { gender: 'male', exact_age: age + i / RUNS }, anchors: given } });
  }
  for (const warmUp of [...cases, ...cases]) run(warmUp);
  heading('Whole response', 'CPU ms a person', 'Clock ms');
  for (const each of cases) {
    const [cpu, clock] = [process.cpuUsage(), performance.now()];
    run(each);
    const { user, system } = process.cpuUsage(cpu);
    row(each[0], ((user + system) / 1000 / RUNS).toFixed(2), ((performance.now() - clock) / RUNS).toFixed(2));
  }
}

time(await loadDimensionTables(createTools()));
if (process.env.ARTHRON_DATA) crossValidate();
else console.log('\nSet ARTHRON_DATA to cross-validate.');
