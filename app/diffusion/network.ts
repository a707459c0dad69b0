import { z } from 'zod';

export interface Tensor {
  shape: readonly number[];
  data: Float32Array;
}

/** A trained network, whatever runs it. */
export interface Network {
  run(inputs: Record<string, Tensor>): Promise<Record<string, Tensor>>;
}

const port = z.object({ name: z.string(), shape: z.array(z.union([z.int(), z.string()])) });

/** `manifest.json` in a model's folder. */
export const manifestSchema = z.object({
  name: z.string(),
  /** The ONNX file beside the manifest, and its SHA-256 in hex. */
  weights: z.string(),
  sha256: z.string().regex(/^[0-9a-f]{64}$/),
  inputs: z.array(port),
  outputs: z.array(port),
  /** What the tensors mean: vocabularies and field layouts. The subject that uses the model validates it. */
  encoding: z.unknown(),
});

export type Manifest = z.infer<typeof manifestSchema>;

export interface Model {
  manifest: Manifest;
  network: Network;
}
