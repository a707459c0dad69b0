// Each service is one subject's share of the engine's calls. Whatever a call is handed, it validates first.
import { resolve } from 'node:path';
import { z } from 'zod';
import type { JobControl } from '../../../app/job.ts';
import { validate } from '../../../app/validate.ts';
import type { EngineListener } from '../api.ts';
import type { Jobs } from '../jobs.ts';
import type { Tools } from '../tools.ts';

export interface ServiceContext {
  tools: Tools;
  jobs: Jobs;
  listener: EngineListener;
}

export type Service<Api> = (context: ServiceContext) => Api;

/**
 * Runs work that reports progress under the caller's job name, and gives null if it was cancelled. A cancel is heard
 * only when the event loop turns, so work that runs no network awaits `breathe` between its steps.
 */
export async function runJob<Result>(
  { jobs, listener }: ServiceContext,
  job: string,
  work: (control: JobControl) => Promise<Result>,
): Promise<Result | null> {
  let result: Result | null = null;
  await jobs.run(job, async (signal) => {
    result = await work({ signal, onProgress: (progress) => listener.progress(job, progress) });
  });
  return result;
}

const pathSchema = z.string().min(1, 'it is empty');

export const validPath = (path: unknown): string => resolve(validate(pathSchema, path, 'The path is not valid'));
