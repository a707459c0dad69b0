// Draws a vessel's latent with the shared sampler. A slice is a token, and each tissue is one of its fields.
import { Token } from '../diffusion/fields.ts';
import type { Network, Tensor } from '../diffusion/network.ts';
import { sample, type Schedule } from '../diffusion/sampler.ts';
import type { JobControl } from '../job.ts';
import { Random } from '../random.ts';
import { contextOf, type Targets } from './context.ts';
import { LATENT_WIDTH } from './fields.ts';
import { TISSUES, type Tissue } from './grid.ts';
import { guide, joined } from './guidance.ts';
import { LATENT, outputOf, SLAB, type VesselModels } from './networks.ts';
import { DEFAULT_GUIDANCE, GUIDANCE, type VesselRequest } from './request.ts';

/** The vessel that an edit starts from. */
export interface Start {
  latent: Float32Array;
  strength: number;
  isFree(slice: number, tissue: Tissue): boolean;
  /** Brings an estimate back to what must be kept within free slices. */
  restore?(clean: Float32Array): Promise<void>;
}

const STEPS = 20;
const CHURN = 0.3;
/** Noise over signal. Neighbouring slices repeat one another, so the outline is settled while the noise is loud. */
const [LOUDEST, QUIETEST] = [24, 0.25];

function scheduleOf(strength: number): Schedule {
  const first = LOUDEST * strength ** 2;
  const last = Math.min(first, QUIETEST);
  const steps = Math.ceil((STEPS * Math.log(first / last)) / Math.log(LOUDEST / QUIETEST)) || 1;
  const levels = Array.from({ length: steps }, (_, step) => {
    const loudness = first * (last / first) ** (step / Math.max(steps - 1, 1));
    return loudness / (1 + loudness);
  });
  return { levels: strength === 1 ? [1, ...levels] : levels, churn: CHURN };
}

export async function sampleLatent(
  models: VesselModels,
  targets: Targets,
  { seed, guidance }: VesselRequest,
  control: JobControl,
  start?: Start,
): Promise<Float32Array> {
  const tokens = contextOf(targets).map((context, slice) => {
    const token = new Token(LATENT, context);
    for (const tissue of TISSUES) token.set(tissue, [], start ? !start.isFree(slice, tissue) : false);
    if (start) token.values.set(start.latent.subarray(slice * LATENT.width, (slice + 1) * LATENT.width));
    return token;
  });
  const method = guidance?.method ?? DEFAULT_GUIDANCE;
  const weight = guidance?.weight ?? GUIDANCE[method].weight;

  const guided: Network = {
    async run(inputs) {
      const inSlabs = ({ data }: Pick<Tensor, 'data'>): Tensor => ({
        data,
        shape: [targets.slices / SLAB, SLAB, data.length / targets.slices],
      });
      const { noisy, known, level } = inputs;
      const shared = { noisy: inSlabs(noisy), known: inSlabs(known), level: inSlabs(level) };
      const denoise = (data: Float32Array): Promise<Float32Array> =>
        outputOf(models.denoiser, { ...shared, context: inSlabs({ data }) }, 'clean', noisy.data.length);
      const clean = await denoise(inputs.context.data);
      const isFree = (index: number): boolean => !known.data[Math.floor(index / LATENT_WIDTH)];
      await guide(method, { models, targets, weight, clean, denoise, isFree });
      await start?.restore?.(clean);
      return { clean: { shape: noisy.shape, data: clean } };
    },
  };
  const random = new Random(seed);
  await sample({ manifest: models.denoiser.manifest, network: guided }, [{ tokens, condition: [] }], {
    schedule: scheduleOf(start?.strength ?? 1),
    noise: (width) => random.normals(width),
    onStep(fraction) {
      control.signal?.throwIfAborted();
      control.onProgress?.({ stage: start ? 'Editing the vessel' : 'Drawing the vessel', fraction: 0.85 * fraction });
    },
  });
  return joined(tokens.map(({ values }) => values));
}
