import { create } from 'zustand';
import type { Asset } from '../../app/asset/schema.ts';
import { messageOf } from '../../app/errors.ts';
import type { Fault } from '../../app/physics/check.ts';
import { assetOf, currentAsset, useAsset, useDocument } from './document.ts';
import { host } from './engine.ts';

const QUIET_MILLISECONDS = 400;

const useVerdict = create<{ asset: Asset | null; faults: Fault[] }>(() => ({ asset: null, faults: [] }));

/** What a simulator would trip on in the open document. Undefined until this very version has been checked. */
export function useFaults(): Fault[] | undefined {
  const { asset, faults } = useVerdict();
  return useAsset() === asset ? faults : undefined;
}

async function check(asset: Asset): Promise<void> {
  const faults = await host()
    .engine.check(asset)
    .catch((error: unknown) => [{ check: 'engine', parts: [], message: `The check failed. ${messageOf(error)}` }]);
  if (asset === currentAsset()) useVerdict.setState({ asset, faults });
}

export function checkAfterEdits(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  useDocument.subscribe((state, before) => {
    const asset = assetOf(state);
    if (asset === assetOf(before) && state.dragging === before.dragging) return;
    clearTimeout(timer);
    if (asset && !state.dragging && asset !== useVerdict.getState().asset)
      timer = setTimeout(() => void check(asset), QUIET_MILLISECONDS);
  });
}
