import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { assetSchema, type Asset } from '../../../app/asset/schema.ts';
import type { ObjectRequest, Progress } from '../../../app/objects/request.ts';
import type { Vocabulary } from '../../../app/objects/vocabulary.ts';
import { validate } from '../../../app/validate.ts';
import type { Service } from './service.ts';

export interface EngineInfo {
  categories: string[];
  /** The part labels that the models know. */
  labels: string[];
  /** For reading prompts as they are typed. */
  vocabulary: Vocabulary;
  /** The execution provider in use, and why no faster one is. */
  provider: { name: string; reason?: string };
}

/** One seed's outcome. A seed whose every draw failed gives a message and no asset. */
export type Candidate = { seed: number; asset: Asset } | { seed: number; error: string };

export interface GeneratingApi {
  /** Loads the models on first use. */
  info(): Promise<EngineInfo>;
  /** Draws `count` assets from consecutive seeds and sends each as an event. Resolves when done or cancelled. */
  generate(job: string, request: ObjectRequest, count: number): Promise<void>;
}

const share = z.number().min(0).max(1);
const drawingSchema = z.object({
  aspect: z.number().positive(),
  fronts: z.array(z.object({ label: z.string(), front: z.tuple([z.number(), z.number(), z.number(), z.number()]) })),
});
export const requestSchema = z.object({
  category: z.string().optional(),
  seed: z.uint32(),
  from: assetSchema.optional(),
  keep: z.enum(['locks', 'structure']).optional(),
  keepStyle: z.boolean().optional(),
  only: z.array(z.string()).min(1).optional(),
  strength: share.optional(),
  prompt: z.string().optional(),
  drawing: drawingSchema.optional(),
  silhouette: z.array(z.number().min(0).max(1.001)).optional(),
});

export const generatingService: Service<GeneratingApi> = ({ tools, jobs, listener }) => ({
  info: async () => (await tools.objects()).info(),

  generate: (job, wanted, count) =>
    jobs.run(job, async (signal) => {
      const request = validate(requestSchema, wanted, 'The request is not valid');
      validate(z.int().positive(), count, 'The count is not valid');
      listener.progress(job, { stage: 'Loading models', fraction: 0 });
      const objects = await tools.objects();
      for (let done = 0; done < count; done++) {
        await setImmediate();
        signal.throwIfAborted();
        const onProgress = ({ stage, fraction }: Progress): void =>
          listener.progress(job, { stage, fraction: (done + fraction) / count });
        const candidate = await objects.draw({ ...request, seed: (request.seed + done) >>> 0 }, { signal, onProgress });
        signal.throwIfAborted();
        await listener.candidate(job, candidate);
      }
    }),
});
