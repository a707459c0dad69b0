import { setImmediate } from 'node:timers/promises';
import { takingTurns } from '../../../app/in-turn.ts';
import type { JobControl } from '../../../app/objects/request.ts';
import type { Tools } from '../tools.ts';
import { makeAsset, type Maker } from './make.ts';
import type { BatchOrder } from './order.ts';

/** Makes assets in this process, one at a time. Other calls to the engine are heard between its steps. */
export function localMaker(tools: Tools, order: BatchOrder, onProgress?: JobControl['onProgress']): Maker {
  const [inTurn, stopping] = [takingTurns(), new AbortController()];
  const { signal } = stopping;
  return {
    lanes: 1,
    make: (item) =>
      inTurn(async () => {
        await setImmediate();
        if (signal.aborted) return undefined;
        const outcome = await makeAsset(tools, order, item, { signal, onProgress });
        return signal.aborted ? undefined : outcome;
      }),
    stop: async () => stopping.abort(),
  };
}
