import { assetSchema, type Asset } from '../../../app/asset/schema.ts';
import { validate } from '../../../app/validate.ts';
import { vesselRequestSchema, type VesselRequest } from '../../../app/vessels/request.ts';
import type { DrawnVessel } from '../../../app/vessels/vessel-of.ts';
import { runJob, type Service } from './service.ts';

export type { DrawnVessel };

export interface VesselsApi {
  /** Generates a vessel, or with `from` edits that asset's volume as `request.edit` says. Null if cancelled. */
  drawVessel(job: string, request: VesselRequest, from?: Asset): Promise<DrawnVessel | null>;
}

export const vesselsService: Service<VesselsApi> = (context) => ({
  drawVessel: (job, wanted, from) =>
    runJob(context, job, async (control) => {
      const request = validate(vesselRequestSchema, wanted, 'The request is not valid');
      const source = from && validate(assetSchema, from, 'The vessel is not valid');
      const { loadVesselModels } = await import('../../../app/vessels/networks.ts');
      const { drawVessel } = await import('../../../app/vessels/vessel-of.ts');
      return drawVessel(await loadVesselModels(context.tools.model), request, source, control);
    }),
});
