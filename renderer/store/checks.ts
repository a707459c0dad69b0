import { create } from 'zustand';
import type { Asset } from '../../app/asset/schema.ts';
import { messageOf } from '../../app/errors.ts';
import type { Fault } from '../../app/physics/check.ts';
import { assetOf, currentAsset, useDocument } from './document.ts';
import { host } from './engine.ts';

const QUIET_MILLISECONDS = 400;

interface Verdict {
  /** The version that was last checked. */
  asset: Asset | null;
  faults: Fault[];
  /** The ids of the parts at fault. */
  culprits: ReadonlySet<string>;
}

const NO_VERDICT: Verdict = { asset: null, faults: [], culprits: new Set() };

/** It outlasts an edit until the next check is in, so that lists and marks do not flicker. */
export const useVerdict = create<Verdict>(() => NO_VERDICT);

/** What a simulator would trip on in the open document. Undefined until this very version has been checked. */
export function useFaults(): Fault[] | undefined {
  const { asset, faults } = useVerdict();
  return useDocument((state) => assetOf(state) === asset) ? faults : undefined;
}

async function check(asset: Asset): Promise<void> {
  const faults: Fault[] = await host()
    .engine.check(asset)
    .catch((error: unknown) => [{ check: 'engine', parts: [], message: `The check failed. ${messageOf(error)}` }]);
  if (asset !== currentAsset()) return;
  useVerdict.setState({ asset, faults, culprits: new Set(faults.flatMap((fault) => fault.parts)) });
}

let timer: ReturnType<typeof setTimeout> | undefined;
/** Checks take turns, so that a slow one does not leave a queue of outdated versions behind it. */
let running = Promise.resolve();

function checkSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(() => {
    running = running.then(async () => {
      const asset = currentAsset();
      if (asset && !useDocument.getState().dragging && asset !== useVerdict.getState().asset) await check(asset);
    });
  }, QUIET_MILLISECONDS);
}

export function checkAgain(): void {
  useVerdict.setState(NO_VERDICT);
  checkSoon();
}

export function checkAfterEdits(): void {
  useDocument.subscribe((state, before) => {
    if (state.serial !== before.serial) checkAgain();
    else if (assetOf(state) !== assetOf(before) || state.dragging !== before.dragging) checkSoon();
  });
}
