import { z } from 'zod';
import type { Asset } from '../../../app/asset/schema.ts';
import { validAsset } from '../../../app/asset/validate.ts';
import { UserError } from '../../../app/errors.ts';
import type { Fault } from '../../../app/physics/check.ts';
import type { Change, ChangeKind, RepairOptions, RepairResult } from '../../../app/repair/change.ts';
import { validate } from '../../../app/validate.ts';
import type { Service } from './service.ts';

export type { Change, ChangeKind, RepairOptions, RepairResult };

export interface CheckingApi {
  /** What would go wrong in a simulator. */
  check(asset: Asset): Promise<Fault[]>;
  /**
   * The widest collision-free range of a hinge, slide or screw about its rest pose, whatever its limits are now. A
   * hinge that meets nothing gets one whole turn, and a slide stops before it leaves what holds it.
   */
  freeRange(asset: Asset, partId: string): Promise<[number, number]>;
  /** Mends what `check` finds, as far as it can, and never touches a visual. Undefined if the job was cancelled. */
  repair(job: string, asset: Asset, options?: RepairOptions): Promise<RepairResult | undefined>;
}

const optionsSchema = z.object({ parts: z.array(z.string()).optional() });

export const checkingService: Service<CheckingApi> = ({ tools, jobs, listener }) => ({
  check: async (asset) => (await tools.checker())(validAsset(asset)),

  async freeRange(asset, partId) {
    const { loadMujoco } = await import('../../../app/physics/mujoco.ts');
    const { freeRange } = await import('../../../app/physics/free-range.ts');
    return freeRange(await loadMujoco(), validAsset(asset), partId);
  },

  async repair(job, asset, options) {
    const source = validAsset(asset);
    const chosen = validate(optionsSchema, options ?? {}, 'The repair options are not valid');
    const unknown = chosen.parts?.find((id) => !source.parts.some((part) => part.id === id));
    if (unknown !== undefined) throw new UserError(`"${source.name}" has no part with the id "${unknown}".`);
    let result: RepairResult | undefined;
    await jobs.run(job, async (signal) => {
      const { repairAsset } = await import('../../../app/repair/repair.ts');
      result = await repairAsset(source, chosen, {
        signal,
        onProgress: (progress) => listener.progress(job, progress),
      });
    });
    return result;
  },
});
