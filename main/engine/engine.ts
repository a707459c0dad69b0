// The engine behind the window, the browser tab and the command line. Whatever it is handed, it validates first.
import { join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { isProjectPath } from '../../app/asset/project-path.ts';
import { assetSchema } from '../../app/asset/schema.ts';
import { validAsset } from '../../app/asset/validate.ts';
import { UserError } from '../../app/errors.ts';
import type { Progress } from '../../app/objects/request.ts';
import { validate } from '../../app/validate.ts';
import type { Candidate, EngineApi, EngineEvents } from './api.ts';
import { Jobs } from './jobs.ts';
import { listFolder, openAsset } from './read-files.ts';
import type { Tools } from './tools.ts';
import { writeFileAtomically } from './write-file.ts';
import { writeFolder } from './write-folder.ts';

export interface EngineListener extends Pick<EngineEvents, 'progress'> {
  /** The job waits for a promise, and fails with it. */
  candidate(job: string, candidate: Candidate): void | Promise<void>;
}

export interface Engine {
  api: EngineApi;
  /** For when the caller has gone. */
  cancelAll(): void;
}

const requestSchema = z.object({
  category: z.string().optional(),
  seed: z.uint32(),
  from: assetSchema.optional(),
  keep: z.enum(['locks', 'structure']).optional(),
  keepStyle: z.boolean().optional(),
});
const pathSchema = z.string().min(1, 'it is empty');

const validPath = (path: unknown): string => resolve(validate(pathSchema, path, 'The path is not valid'));

export function createEngine(tools: Tools, listener: EngineListener): Engine {
  const jobs = new Jobs();
  const api: EngineApi = {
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
          const candidate = await objects.draw(
            { ...request, seed: (request.seed + done) >>> 0 },
            { signal, onProgress },
          );
          signal.throwIfAborted();
          await listener.candidate(job, candidate);
        }
      }),

    cancel: async (job) => jobs.cancel(job),

    check: async (asset) => (await tools.checker())(validAsset(asset)),

    open: async (path) => openAsset(validPath(path)),

    async save(asset, path) {
      const target = validPath(path);
      // Or saving an opened URDF would put a project in its place.
      if (!isProjectPath(target)) throw new UserError(`Cannot save ${target}: a project's name ends in .arthron.`);
      const { writeProject } = await import('../../app/asset/project.ts');
      await writeFileAtomically(target, writeProject(validAsset(asset)));
    },

    async export(asset, formats, folder, sources = []) {
      const { EXPORT_FORMATS, exportAsset } = await import('../../app/formats/export.ts');
      const formatsSchema = z.array(z.enum(EXPORT_FORMATS)).min(1, 'it is empty');
      const chosen = validate(formatsSchema, formats, 'The list of formats is not valid');
      const exported = exportAsset(validAsset(asset), chosen);
      const target = join(validPath(folder), exported.folder);
      await writeFolder(target, exported.files, sources.map(validPath));
      return exported.entries.map((entry) => join(target, entry));
    },

    listFolder: async (path) => listFolder(path ? validPath(path) : undefined),
  };
  return { api, cancelAll: () => jobs.cancelAll() };
}
