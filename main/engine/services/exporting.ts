import { join } from 'node:path';
import { z } from 'zod';
import type { Asset } from '../../../app/asset/schema.ts';
import { validAsset } from '../../../app/asset/validate.ts';
import type { ExportFormat } from '../../../app/formats/export.ts';
import { validate } from '../../../app/validate.ts';
import { writeFolder } from '../write-folder.ts';
import { validPath, type Service } from './service.ts';

export interface ExportingApi {
  /** Writes `folder/<name>/<name>.<ext>` for each format, and returns those paths. Refuses to change `sources`. */
  export(asset: Asset, formats: ExportFormat[], folder: string, sources?: string[]): Promise<string[]>;
}

export const exportingService: Service<ExportingApi> = () => ({
  async export(asset, formats, folder, sources = []) {
    const { EXPORT_FORMATS, exportAsset } = await import('../../../app/formats/export.ts');
    const formatsSchema = z.array(z.enum(EXPORT_FORMATS)).min(1, 'it is empty');
    const chosen = validate(formatsSchema, formats, 'The list of formats is not valid');
    const exported = exportAsset(validAsset(asset), chosen);
    const target = join(validPath(folder), exported.folder);
    await writeFolder(target, exported.files, sources.map(validPath));
    return exported.entries.map((entry) => join(target, entry));
  },
});
