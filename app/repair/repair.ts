import type { Asset } from '../asset/schema.ts';
import type { JobControl } from '../objects/request.ts';
import { loadChecker } from '../physics/check.ts';
import type { RepairOptions, RepairResult } from './change.ts';
import { Draft } from './draft.ts';
import { mendInertia } from './mend-inertia.ts';

export async function repairAsset(
  asset: Asset,
  options: RepairOptions = {},
  control: JobControl = {},
): Promise<RepairResult> {
  const check = await loadChecker();
  const draft = new Draft(asset, options, control);
  await draft.begin('Checking', 0);
  mendInertia(draft);
  return { asset: draft.asset, changes: draft.changes, faults: check(draft.asset) };
}
