// Makes an asset work in a simulator with the fewest changes, none of them to a visual. docs/repair.md has the method.
import type { Asset } from '../asset/schema.ts';
import type { JobControl } from '../objects/request.ts';
import { loadChecker, type Fault } from '../physics/check.ts';
import { loadMujoco } from '../physics/mujoco.ts';
import { bridgeGaps } from './bridge.ts';
import type { RepairOptions, RepairResult } from './change.ts';
import { clearPaths } from './clear-paths.ts';
import { Draft } from './draft.ts';
import { mendColliders } from './mend-colliders.ts';
import { mendInertia } from './mend-inertia.ts';
import { calmJoints, easeStiffJoints, mendRanges } from './mend-joints.ts';

const ROUNDS = 5;
/** The overlap that carving leaves: at first most of what the check allows, and none if faults persist. */
const [LENIENT, STRICT] = [0.0007, 0.00001];

const has = (faults: Fault[], ...checks: string[]): boolean => faults.some(({ check }) => checks.includes(check));

/** Lower is better. One `compiles` or `rests` fault hides others, and a part without colliders cannot clash. */
function badnessOf(faults: Fault[]): number {
  const weights: Record<string, number> = { compiles: 1e6, solid: 10, rests: 3, sweeps: 2 };
  return faults.reduce(
    (sum, { check, parts }) => sum + (weights[check] ?? 1) * (check === 'solid' ? parts.length : 1),
    0,
  );
}

export async function repairAsset(
  asset: Asset,
  options: RepairOptions = {},
  control: JobControl = {},
): Promise<RepairResult> {
  const [check, mujoco] = [await loadChecker(), await loadMujoco()];
  // What a simulator gets of a skinned asset is made afresh for each export, so a change to its parts would be lost.
  if (asset.skins?.length) return { asset, changes: [], faults: check(asset) };
  const draft = new Draft(asset, options, control);
  await draft.begin('Checking', 0);
  let latest: RepairResult = { asset, changes: [], faults: check(asset) };
  let best = latest;
  const review = async (first: boolean): Promise<Fault[]> => {
    if (draft.asset === latest.asset) return latest.faults;
    await draft.begin('Checking the result', 0.85);
    latest = { asset: draft.asset, changes: draft.changes, faults: check(draft.asset) };
    const gain = badnessOf(best.faults) - badnessOf(latest.faults);
    // The first round also opens hollows, which is worth keeping though no check asks for it.
    if (gain > 0 || (gain === 0 && first)) best = latest;
    return latest.faults;
  };

  let { faults } = latest;
  mendInertia(draft);
  await mendColliders(draft, faults);
  const rebuilt = draft.changes.some(({ kind }) => kind === 'colliders');
  mendRanges(draft, mujoco, !has(faults, 'compiles'));
  easeStiffJoints(draft);
  let calmings = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const reshaped = round ? calmings === 2 && has(faults, 'settles') : rebuilt || has(faults, 'moves');
    if (reshaped || has(faults, 'rests', 'sweeps', 'attached'))
      await bridgeGaps(draft, await clearPaths(draft, round ? STRICT : LENIENT));
    if (round) calmJoints(draft, faults, calmings);
    if (round && has(faults, 'settles')) calmings++;
    const stuck = round > 0 && draft.asset === latest.asset && (calmings > 2 || !has(faults, 'settles'));
    faults = await review(round === 0);
    if (!faults.length || stuck) break;
  }
  await draft.begin('Done', 1);
  return best;
}
