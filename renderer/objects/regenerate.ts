import { create } from 'zustand';
import { UserError } from '../../app/errors.ts';
import type { ObjectRequest, Progress } from '../../app/objects/request.ts';
import type { Candidate } from '../../main/engine/api.ts';
import { currentAsset, edit, useDocument } from '../store/document.ts';
import { runJob } from '../store/engine.ts';
import { attempt } from '../store/notices.ts';
import { useView } from '../store/view.ts';
import { takeSeeds } from './gallery.ts';

const LABELS = { structure: 'Regenerate shapes', locks: 'Regenerate unlocked' };

type Keep = keyof typeof LABELS;
type Focus = Pick<ObjectRequest, 'only' | 'silhouette'>;

interface RegenerationState {
  keepStyle: boolean;
  run: { progress: Progress; control: AbortController } | null;
}

export const useRegeneration = create<RegenerationState>(() => ({ keepStyle: false, run: null }));

export function cancelRegeneration(): void {
  useRegeneration.getState().run?.control.abort();
  useRegeneration.setState({ run: null });
}

/** One undo step. The result is dropped if the document was edited in the meantime. */
export async function regenerate(keep: Keep, focus: Focus = {}, label = LABELS[keep]): Promise<void> {
  const from = currentAsset();
  if (!from) return;
  cancelRegeneration();
  const control = new AbortController();
  const showProgress = (progress: Progress): void => useRegeneration.setState({ run: { progress, control } });
  showProgress({ stage: 'Starting', fraction: 0 });
  const unsubscribe = useDocument.subscribe((state, before) => state.serial !== before.serial && cancelRegeneration());

  await attempt('Not regenerated', async () => {
    if (from.skins?.length || from.volumes?.length)
      throw new UserError(
        `The object models make rigid parts, so ${from.name} would lose its ${from.skins?.length ? 'skin' : 'label volume'}.`,
      );
    const next = takeSeeds(1);
    // The seed that drew the asset could draw much the same again.
    const seed = next === from.origin?.seed ? takeSeeds(1) : next;
    const results: Candidate[] = [];
    const keepStyle = useRegeneration.getState().keepStyle && !focus.only;
    await runJob({ from, keep, seed, keepStyle, ...focus }, 1, {
      signal: control.signal,
      onProgress: showProgress,
      onCandidate: (candidate) => results.push(candidate),
    });
    const [result] = results;
    if (!result || control.signal.aborted) return;
    if ('error' in result) throw new UserError(result.error);
    if (currentAsset() !== from)
      throw new UserError(`You edited ${from.name} while it was being regenerated, so your edits were kept instead.`);
    edit(label, () => result.asset);
  });
  unsubscribe();
  if (!control.signal.aborted) useRegeneration.setState({ run: null });
}

/** Draws the selected parts again, and leaves every other exactly as it is. */
export async function regenerateSelection(keep: Keep, silhouette?: Focus['silhouette']): Promise<void> {
  const parts = currentAsset()?.parts.filter(({ id }) => useView.getState().selection.includes(id)) ?? [];
  if (!parts.length) return;
  const what = parts.length === 1 ? parts[0].name : `${parts.length} parts`;
  await regenerate(
    keep,
    { only: parts.map(({ id }) => id), silhouette },
    `${keep === 'locks' ? 'Place' : 'Reshape'} ${what}`,
  );
}
