import { z } from 'zod';
import { definitionSchema, type Definition } from '../../../app/bodies/measuring/definitions.ts';
import type { MeasurementSet } from '../../../app/bodies/measuring/sets.ts';
import { UNITS } from '../../../app/settings.ts';
import { validate } from '../../../app/validate.ts';
import { validPath, type Service } from './service.ts';

const optionsSchema = z.object({
  /** The user's own measurements, taken besides the standard ones. */
  own: z.array(definitionSchema).optional(),
  /** The file of the SMPL-family model that parameters or a mesh belong to. */
  model: z.string().min(1).optional(),
  /** That of the file's lengths. */
  unit: z.enum(UNITS).optional(),
});

export type MeasureOptions = z.infer<typeof optionsSchema>;

export interface MeasuringApi {
  /** Of a project, an exported body, SMPL parameters, landmarks, or a table of measurements. */
  measureFile(path: string, options?: MeasureOptions): Promise<MeasurementSet>;
  readDefinitions(path: string): Promise<Definition[]>;
}

export const measuringService: Service<MeasuringApi> = ({ tools }) => ({
  async measureFile(path, options) {
    const { measureFile } = await import('../measure-files.ts');
    const valid = validate(optionsSchema, options ?? {}, 'The measuring options are not valid');
    const { landmarks: _landmarks, ...set } = await measureFile(tools, validPath(path), valid);
    return set;
  },

  async readDefinitions(path) {
    const { readJson } = await import('../measure-files.ts');
    const { readDefinitions } = await import('../../../app/bodies/measuring/own-definitions.ts');
    const file = validPath(path);
    return readDefinitions(await readJson(file), file);
  },
});
