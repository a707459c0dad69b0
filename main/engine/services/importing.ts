import { z } from 'zod';
import type { Asset } from '../../../app/asset/schema.ts';
import { IMPORT_UNITS, UP_AXES, type ImportOptions } from '../../../app/formats/import-options.ts';
import { validate } from '../../../app/validate.ts';
import { openAsset } from '../read-files.ts';
import { validPath, type Service } from './service.ts';

export interface ImportingApi {
  /** Reads a project, a model, a mesh, or a folder or zip that holds one. `sources` are all the files read. */
  open(path: string, options?: ImportOptions): Promise<{ asset: Asset; warnings: string[]; sources: string[] }>;
}

const optionsSchema = z.object({
  unit: z.enum(IMPORT_UNITS).optional(),
  up: z.enum(UP_AXES).optional(),
  character: z.boolean().optional(),
  labels: z.string().optional(),
  spacing: z.number().positive().optional(),
  args: z.record(z.string(), z.string()).optional(),
});

export const importingService: Service<ImportingApi> = () => ({
  open: async (path, options) =>
    openAsset(validPath(path), validate(optionsSchema, options ?? {}, 'The import options are not valid')),
});
