// Writes app/bodies/measuring/typical.json from the surveys.
import { writeFileSync } from 'node:fs';
import { leastSquares } from '../../../app/bodies/measuring/bounded-squares.ts';
import { STANDARD_IDS, type StandardId } from '../../../app/bodies/measuring/definitions.ts';
import { predictorsOf } from '../../../app/bodies/measuring/typical.ts';
import { ansurSubjects, nhanesAdults } from './surveys.ts';

const subjects = [...ansurSubjects().others, ...nhanesAdults()];

function rowFor(id: StandardId, sex: number): number[] {
  const measured = subjects.filter((subject) => subject.sex === sex && subject[id]);
  const [rows, results] = [measured.map(predictorsOf), measured.map((subject) => [Math.log(subject[id] ?? NaN)])];
  const [coefficients] = leastSquares(rows, results);
  const misses = rows.map((row, r) => row.reduce((left, each, i) => left - each * coefficients[i], results[r][0]));
  const deviation = Math.sqrt(misses.reduce((sum, miss) => sum + miss ** 2, 0) / misses.length);
  return [...coefficients, deviation].map((value) => Number(value.toFixed(4)));
}

const ids = STANDARD_IDS.filter((id) => id !== 'height' && subjects.some((subject) => subject[id]));
const table = Object.fromEntries(ids.map((id) => [id, { female: rowFor(id, 0), male: rowFor(id, 1) }]));
writeFileSync(new URL('../../../app/bodies/measuring/typical.json', import.meta.url), JSON.stringify(table, null, 2));
