import type { Asset } from '../../../app/asset/schema.ts';
import { validAsset } from '../../../app/asset/validate.ts';
import type { Fault } from '../../../app/physics/check.ts';
import type { Service } from './service.ts';

export interface CheckingApi {
  /** What would go wrong in a simulator. */
  check(asset: Asset): Promise<Fault[]>;
}

export const checkingService: Service<CheckingApi> = ({ tools }) => ({
  check: async (asset) => (await tools.checker())(validAsset(asset)),
});
