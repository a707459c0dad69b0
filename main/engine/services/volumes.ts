import { z } from 'zod';
import type { Asset } from '../../../app/asset/schema.ts';
import { validAsset } from '../../../app/asset/validate.ts';
import { UserError } from '../../../app/errors.ts';
import { breathe } from '../../../app/job.ts';
import { validate } from '../../../app/validate.ts';
import { TISSUES } from '../../../app/vessels/grid.ts';
import type { LabelMapping } from '../../../app/vessels/surfaces/label-mapping.ts';
import { runJob, type Service } from './service.ts';

export interface VolumesApi {
  /** Makes a vessel of a label map, resampled if there is a `spacing` in metres. Null if it was cancelled. */
  mapToVessel(job: string, asset: Asset, mapping: LabelMapping, spacing?: number): Promise<Asset | null>;
}

const mappingSchema = z.record(z.string(), z.enum(TISSUES).optional());

export const volumesService: Service<VolumesApi> = (context) => ({
  mapToVessel: (job, asset, mapping, spacing) =>
    runJob(context, job, async (control) => {
      const { name, volumes } = validAsset(asset);
      if (!volumes?.length) throw new UserError(`"${name}" has no label volume.`);
      const { asVessel } = await import('../../../app/vessels/surfaces/import-vessel.ts');
      const { vesselAsset } = await import('../../../app/vessels/surfaces/vessel-asset.ts');
      await breathe(control, { stage: 'Mapping labels', fraction: 0.1 });
      const volume = asVessel(
        volumes[0],
        validate(mappingSchema, mapping, 'The label mapping is not valid'),
        validate(z.number().positive().optional(), spacing, 'The voxel size is not valid'),
      );
      await breathe(control, { stage: 'Making surfaces', fraction: 0.4 });
      return vesselAsset(name, volume);
    }),
});
