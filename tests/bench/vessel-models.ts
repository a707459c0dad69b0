// The autoencoder and the regressor beside simple baselines, and what the teacher itself scores against its references.
import { existsSync } from 'node:fs';
import type { LabelVolume } from '../../app/asset/volume-schema.ts';
import { anatomyOf } from '../../app/vessels/anatomy.ts';
import { compareSets } from '../../app/vessels/evaluate.ts';
import { CALCIUM, LUMEN, PITCH, SIDE, SLICES, WALL } from '../../app/vessels/grid.ts';
import { featureOf, MEASURE_NAMES } from '../../app/vessels/measures.ts';
import { decode, encode, LATENT, loadVesselModels } from '../../app/vessels/networks.ts';
import { mean, missOf } from '../../app/vessels/report.ts';
import { factsOf } from '../../app/vessels/summary.ts';
import { shippedReferences } from '../../main/cli/evaluate-vessels.ts';
import { createTools } from '../../main/engine/tools.ts';
import { narcoVessel, PHASES } from '../../native-models/datasets/vessels/narco.ts';
import { FIRST_UNSEEN_SEED, teacherVessel } from '../../native-models/datasets/vessels/teacher.ts';
import { dataPath } from '../support/judge.ts';
import { dice } from '../vessels/support.ts';
import { heading, quantile, row } from './statistics.ts';

const [CODED, COMPARED] = [20, 200];

const tools = createTools();
const [{ autoencoder, regressor }, references] = [await loadVesselModels(tools.model), await shippedReferences(tools)];
const teacher = (index: number): LabelVolume => teacherVessel(FIRST_UNSEEN_SEED + references.length + index).volume;
const real = existsSync(dataPath('anatomy/coronary/narco'))
  ? PHASES.map((each) => narcoVessel(dataPath(''), each))
  : [];
const unseen = Array.from({ length: CODED }, (_, index) => teacher(index));

/** In each slice, the circle with the lumen's own centre and area. */
function circlesOf(volume: LabelVolume): Uint8Array {
  const { curves, skeleton } = anatomyOf(volume);
  return volume.labels.map((_, at) => {
    const slice = Math.floor(at / SIDE ** 2);
    const x = ((at % SIDE) - (SIDE - 1) / 2) * PITCH - skeleton.centreline[slice].x;
    const y = ((Math.floor(at / SIDE) % SIDE) - (SIDE - 1) / 2) * PITCH - skeleton.centreline[slice].y;
    return Math.PI * (x * x + y * y) < curves.lumenArea[slice] ? LUMEN : 0;
  });
}

heading('Dice through the autoencoder', 'Lumen', 'Calcium', 'Wall', 'Lumen as circles');
for (const [name, volumes] of [['teacher', unseen] as const, ...real.map((each) => [each.name, [each]] as const)]) {
  const scores: number[][] = [];
  for (const volume of volumes) {
    const decoded = await decode(autoencoder, await encode(autoencoder, volume.labels));
    const each = [LUMEN, CALCIUM, WALL].map((label) => dice(volume.labels, decoded, label));
    scores.push([...each, dice(volume.labels, circlesOf(volume), LUMEN)]);
  }
  row(name, ...scores[0].map((_, i) => mean(scores.map((each) => each[i]).filter(Number.isFinite)).toFixed(3)));
}

const [read, truth] = [0, 1].map(() => MEASURE_NAMES.map((): number[] => []));
for (const volume of unseen) {
  const zeros = { shape: [SLICES, MEASURE_NAMES.length], data: new Float32Array(SLICES * MEASURE_NAMES.length) };
  const latent = { shape: [SLICES, LATENT.width], data: await encode(autoencoder, volume.labels) };
  const { measures } = await regressor.network.run({ latent, target: zeros, asked: zeros });
  const { curves } = anatomyOf(volume);
  measures.data.forEach((value, at) => read[at % MEASURE_NAMES.length].push(value));
  MEASURE_NAMES.forEach((name, i) => truth[i].push(...curves[name].map((value) => featureOf(name, value))));
}
heading("The regressor's mean error, in features", 'Network', 'The median');
MEASURE_NAMES.forEach((name, i) => {
  const median = new Array<number>(truth[i].length).fill(quantile(truth[i], 0.5));
  row(name, ...[read[i], median].map((guess) => missOf(name, truth[i], guess).absolute.toFixed(3)));
});

heading('Figure', 'Teacher: 5%', 'Median', '95%', ...real.map(({ name }) => name));
const [taught, measured] = [references.map(factsOf), real.map((volume) => factsOf(anatomyOf(volume)))];
for (const name of Object.keys(taught[0])) {
  const values = taught.map((facts) => facts[name]);
  row(name, ...[0.05, 0.5, 0.95].map((share) => quantile(values, share)), ...measured.map((facts) => facts[name]));
}

const others = Array.from({ length: COMPARED }, (_, index) => anatomyOf(teacher(index)));
console.log(`\n${COMPARED} other teacher vessels against the references:`, compareSets(others, references));
