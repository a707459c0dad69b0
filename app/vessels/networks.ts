// The three vessel networks, checked against one another and against this release's features.
import { z } from 'zod';
import { FieldTable, numbers } from '../diffusion/fields.ts';
import type { Model, Tensor } from '../diffusion/network.ts';
import { UserError } from '../errors.ts';
import { validate } from '../validate.ts';
import { CONTEXT } from './context.ts';
import { BLOCK, BLOCKS, countBlocks, labelsOf, LATENT_WIDTH } from './fields.ts';
import { PITCH, SIDE, TISSUES } from './grid.ts';
import { MEASURE_NAMES } from './measures.ts';

export const LATENT = new FieldTable(TISSUES.map((tissue) => numbers(tissue, LATENT_WIDTH)));

/** The denoiser takes slices this many at a time. */
export const SLAB = 4;

export interface VesselModels {
  autoencoder: Model;
  denoiser: Model;
  regressor: Model;
}

const exactly = (names: readonly string[]): z.ZodType =>
  z.array(z.string()).refine((given) => given.join() === names.join(), `must be ${names.join(', ')}`);

export async function loadVesselModels(load: (name: string) => Promise<Model>): Promise<VesselModels> {
  const checked = async (name: string, encoding: Record<string, z.ZodType>): Promise<Model> => {
    const model = await load(name);
    validate(z.object(encoding), model.manifest.encoding, `The model "${name}" was trained on other features`);
    return model;
  };
  const autoencoder = await checked('vessel-autoencoder', {
    tissues: exactly(TISSUES),
    side: z.literal(SIDE),
    pitch: z.literal(PITCH),
    block: z.literal(BLOCK),
    latentWidth: z.literal(LATENT_WIDTH),
  });
  const shared = {
    autoencoder: z.literal(autoencoder.manifest.sha256, 'must be the checksum of "vessel-autoencoder"'),
    measures: exactly(MEASURE_NAMES),
  };
  const context = exactly(CONTEXT.fields.map(({ name }) => name));
  return {
    autoencoder,
    denoiser: await checked('vessel-denoiser', { ...shared, context }),
    regressor: await checked('vessel-regressor', shared),
  };
}

export async function outputOf(
  { manifest, network }: Model,
  inputs: Record<string, Tensor>,
  name: string,
  length: number,
): Promise<Float32Array> {
  const output = (await network.run(inputs))[name] as Tensor | undefined;
  if (output?.data.length !== length)
    throw new UserError(`The model "${manifest.name}" has no output "${name}" that fits.`);
  return output.data;
}

/** The autoencoder's two halves share a file, so the one that is not wanted runs on zeros. */
function codingInputs(slices: number): Record<'cover' | 'latent', Tensor> {
  const zeros = (...shape: number[]): Tensor => ({ shape, data: new Float32Array(shape.reduce((a, b) => a * b)) });
  return { cover: zeros(slices, TISSUES.length, BLOCKS, BLOCKS), latent: zeros(slices, TISSUES.length, LATENT_WIDTH) };
}

/** From the labels of slices on the networks' grid to a row of `LATENT` for each. */
export function encode(autoencoder: Model, labels: Uint8Array): Promise<Float32Array> {
  const inputs = codingInputs(labels.length / SIDE ** 2);
  const counts = countBlocks(labels);
  for (let at = 0; at < counts.length; at++) inputs.cover.data[at] = counts[at] / (BLOCK * BLOCK);
  return outputOf(autoencoder, inputs, 'encoded', inputs.latent.data.length);
}

export async function decode(autoencoder: Model, latent: Float32Array): Promise<Uint8Array> {
  const slices = latent.length / LATENT.width;
  const inputs = codingInputs(slices);
  inputs.latent.data.set(latent);
  return labelsOf(await outputOf(autoencoder, inputs, 'depths', slices * TISSUES.length * SIDE ** 2));
}
