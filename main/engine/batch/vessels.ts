import { assetSchema, type Asset } from '../../../app/asset/schema.ts';
import { MEASURE_NAMES, MEASURES } from '../../../app/vessels/measures.ts';
import { loadVesselModels } from '../../../app/vessels/networks.ts';
import { vesselRequestSchema, type VesselRequest } from '../../../app/vessels/request.ts';
import { columnOf, factsOf } from '../../../app/vessels/summary.ts';
import { drawVessel } from '../../../app/vessels/vessel-of.ts';
import type { BatchKind } from './kinds.ts';

export interface VesselSubject {
  kind: 'vessels';
  /** With `from`, each seed edits that vessel. */
  request: Omit<VesselRequest, 'seed'> & { from?: Asset };
}

export const VESSELS: BatchKind<VesselSubject['request']> = {
  schema: vesselRequestSchema.omit({ seed: true }).extend({ from: assetSchema.optional() }),

  async load(tools) {
    await loadVesselModels(tools.model);
    const models = await Promise.all(['vessel-autoencoder', 'vessel-denoiser', 'vessel-regressor'].map(tools.model));
    return {
      categories: [],
      checksums: Object.fromEntries(models.map(({ manifest }) => [manifest.name, manifest.sha256])),
      accelerated: models.some(({ network }) => network.provider.name !== 'CPU'),
      origin: await tools.origin(),
    };
  },

  async draw(tools, { from, ...request }, { seed }, control) {
    const source = from && { ...from, name: `${from.name}-${seed}` };
    const { asset, report } = await drawVessel(
      await loadVesselModels(tools.model),
      { ...request, seed },
      source,
      control,
    );
    const facts = factsOf(report.anatomy);
    for (const name of MEASURE_NAMES) {
      const miss = report.misses[name];
      if (miss) facts[columnOf(name, 'error')] = Number((miss.absolute / MEASURES[name].unit.size).toPrecision(3));
    }
    return { asset, facts, warnings: report.warnings };
  },
};
