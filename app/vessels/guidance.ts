// Three ways to hold a sample closer to its targets. Each improves on the denoiser's estimate at every step.
import { anatomyOf } from './anatomy.ts';
import { CONTEXT, contextOf, type Targets } from './context.ts';
import { MM, vesselVolume } from './grid.ts';
import { featureOf, MEASURE_NAMES } from './measures.ts';
import { decode, LATENT, type VesselModels } from './networks.ts';
import type { Branch, GuidanceMethod } from './request.ts';

export interface Step {
  models: VesselModels;
  targets: Targets;
  weight: number;
  /** The estimate of the clean latent under the targets, which guidance changes in place. */
  clean: Float32Array;
  /** The estimate under another context. */
  denoise(context: Float32Array): Promise<Float32Array>;
  /** For each number of the latent: false where an edit keeps it. */
  isFree(index: number): boolean;
}

export function joined(rows: ArrayLike<number>[]): Float32Array {
  const all = new Float32Array(rows.length * rows[0].length);
  rows.forEach((row, index) => all.set(row, index * row.length));
  return all;
}

async function pushFrom({ clean, weight, denoise }: Step, negative: Float32Array): Promise<void> {
  const away = await denoise(negative);
  for (let i = 0; i < clean.length; i++) clean[i] = away[i] + weight * (clean[i] - away[i]);
}

const classifierFree = (step: Step): Promise<void> =>
  pushFrom(step, new Float32Array(step.targets.slices * CONTEXT.width));

/** The negative condition is what the estimate measures, so the push fades as the target is met. */
async function adaptiveNull(step: Step): Promise<void> {
  const { models, targets, clean } = step;
  const measured = anatomyOf(vesselVolume(await decode(models.autoencoder, clean)));
  const curves = { ...targets.curves };
  for (const name of MEASURE_NAMES)
    curves[name] &&= curves[name].map((target, slice) => (Number.isNaN(target) ? NaN : measured.curves[name][slice]));
  const isDrawn = ({ at, direction }: Branch): boolean =>
    measured.skeleton.branches.some(
      (found) => Math.abs(found.at - at) * measured.length < 2 * MM && Math.cos(found.direction - direction) > 0.8,
    );
  await pushFrom(step, joined(contextOf({ ...targets, curves, branches: targets.branches?.filter(isDrawn) })));
}

const DESCENTS = 3;
/** In the latent, whose numbers are about 1. The gradient says little about what lies farther. */
const LONGEST_DESCENT = 0.4;

/** Descends the regressor's loss, by steps that would reach each slice's targets if the measures were linear. */
async function lossBased({ models, targets, weight, clean, isFree }: Step): Promise<void> {
  const { slices, curves } = targets;
  const shape = [slices, MEASURE_NAMES.length];
  const wanted = joined(
    Array.from({ length: slices }, (_, slice) =>
      MEASURE_NAMES.map((name) => featureOf(name, curves[name]?.[slice] ?? NaN)),
    ),
  );
  const [target, asked] = [wanted.map((each) => each || 0), wanted.map((each) => Number(!Number.isNaN(each)))];
  for (let descent = 0; descent < DESCENTS; descent++) {
    const { measures, gradient } = await models.regressor.network.run({
      latent: { shape: [slices, LATENT.width], data: clean },
      target: { shape, data: target },
      asked: { shape, data: asked },
    });
    const slope = gradient.data.map((each, index) => (isFree(index) ? each : 0));
    for (let slice = 0; slice < slices; slice++) {
      let [miss, steepness] = [0, 1e-9];
      const [first, end] = [slice * LATENT.width, (slice + 1) * LATENT.width];
      for (let i = slice * shape[1]; i < (slice + 1) * shape[1]; i++)
        miss += asked[i] * (measures.data[i] - target[i]) ** 2;
      for (let i = first; i < end; i++) steepness += slope[i] ** 2;
      const stride = (weight / DESCENTS) * Math.min(miss / steepness, LONGEST_DESCENT / Math.sqrt(steepness));
      for (let i = first; i < end; i++) clean[i] -= stride * slope[i];
    }
  }
}

const hasMeasures = ({ curves }: Targets): boolean => MEASURE_NAMES.some((name) => curves[name]);

export async function guide(method: GuidanceMethod, step: Step): Promise<void> {
  const { targets } = step;
  if (method === 'classifier-free' && (hasMeasures(targets) || targets.centres || targets.branches))
    await classifierFree(step);
  else if (method === 'adaptive' && (hasMeasures(targets) || targets.branches?.length)) await adaptiveNull(step);
  else if (method === 'loss' && hasMeasures(targets)) await lossBased(step);
}
