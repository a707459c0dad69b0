import type { Asset } from '../../../app/asset/schema.ts';
import { UserError } from '../../../app/errors.ts';
import type { VesselReport } from '../../../app/vessels/report.ts';
import type { VesselRequest } from '../../../app/vessels/request.ts';
import type { Service } from './service.ts';

export interface DrawnVessel {
  asset: Asset;
  report: VesselReport;
}

export interface VesselsApi {
  /** Generates a vessel, or with `from` edits that asset's volume as `request.edit` says. Null if cancelled. */
  drawVessel(job: string, request: VesselRequest, from?: Asset): Promise<DrawnVessel | null>;
}

export const vesselsService: Service<VesselsApi> = () => ({
  drawVessel: () => Promise.reject(new UserError('The vessel models are not installed.')),
});
