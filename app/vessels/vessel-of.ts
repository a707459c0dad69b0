// From a request to a finished asset, for the studio and for batches alike.
import type { Asset } from '../asset/schema.ts';
import type { LabelVolume } from '../asset/volume-schema.ts';
import { UserError } from '../errors.ts';
import { breathe, type JobControl } from '../job.ts';
import { editVessel, generateVessel } from './draw.ts';
import type { VesselModels } from './networks.ts';
import type { VesselReport } from './report.ts';
import type { VesselRequest } from './request.ts';
import { recordOf } from './stored-request.ts';
import { vesselAsset } from './surfaces/vessel-asset.ts';

export interface DrawnVessel {
  asset: Asset;
  report: VesselReport;
}

export function volumeOfVessel({ name, vessel, volumes }: Asset, what = `"${name}"`): LabelVolume {
  if (!volumes?.length) throw new UserError(`${what} is not a vessel: it has no label volume.`);
  if (!vessel)
    throw new UserError(
      `${what} is not a vessel yet: say which of its labels are lumen, calcium and wall (--labels on the command line).`,
    );
  return volumes[0];
}

/** An edit keeps the name of the asset that it is `from`. */
export async function drawVessel(
  models: VesselModels,
  request: VesselRequest,
  from: Asset | undefined,
  control: JobControl,
): Promise<DrawnVessel> {
  const { volume, report } = await (from
    ? editVessel(models, volumeOfVessel(from), request, control)
    : generateVessel(models, request, control));
  await breathe(control, { stage: 'Making surfaces', fraction: 0.9 });
  return { asset: vesselAsset(from?.name ?? `vessel-${request.seed}`, volume, recordOf(request)), report };
}
