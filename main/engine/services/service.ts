// Each service is one subject's share of the engine's calls. Whatever a call is handed, it validates first.
import { resolve } from 'node:path';
import { z } from 'zod';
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

const pathSchema = z.string().min(1, 'it is empty');

export const validPath = (path: unknown): string => resolve(validate(pathSchema, path, 'The path is not valid'));
