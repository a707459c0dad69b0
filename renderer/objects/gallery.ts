import { create } from 'zustand';
import type { Asset } from '../../app/asset/schema.ts';
import type { Progress } from '../../app/objects/request.ts';
import { LAST_SEED } from '../../app/random.ts';
import type { Candidate } from '../../main/engine/api.ts';
import { currentAsset, replaceDocument, useDocument } from '../store/document.ts';
import { runJob, useModels } from '../store/engine.ts';
import { mayReplaceDocument } from '../store/files.ts';
import { attempt } from '../store/notices.ts';

export const MOST_CANDIDATES = 48;

interface GalleryState {
  category: string | null;
  /** The first seed of the next run, here or of a regeneration. */
  seed: number;
  count: number;
  candidates: Candidate[];
  run: { count: number; progress: Progress; control: AbortController } | null;
  /** The candidate that a document was opened from, and that document's serial. */
  chosen: { asset: Asset; serial: number } | null;
}

export const useGallery = create<GalleryState>(() => ({
  category: null,
  seed: 1,
  count: 6,
  candidates: [],
  run: null,
  chosen: null,
}));

/** Gives the next seed, and moves on past `count` of them. */
export function takeSeeds(count: number): number {
  const { seed } = useGallery.getState();
  useGallery.setState({ seed: (seed + count) % (LAST_SEED + 1) });
  return seed;
}

export function cancelGeneration(): void {
  useGallery.getState().run?.control.abort();
  useGallery.setState({ run: null });
}

export async function chooseCandidate(asset: Asset): Promise<void> {
  const { chosen } = useGallery.getState();
  if (chosen?.asset === asset && chosen.serial === useDocument.getState().serial) return;
  if (!(await mayReplaceDocument())) return;
  replaceDocument(asset);
  useGallery.setState({ chosen: { asset, serial: useDocument.getState().serial } });
}

/** Whether the studio is empty, or shows a candidate that was only looked at. */
function onlyBrowsing(): boolean {
  const { history, path, serial } = useDocument.getState();
  const untouched = path === null && history.past.length + history.future.length === 0;
  return !currentAsset() || (untouched && useGallery.getState().chosen?.serial === serial);
}

export async function generate(
  category = useGallery.getState().category ?? useModels.getState().info?.categories[0],
): Promise<void> {
  if (category === undefined) return;
  cancelGeneration();
  const count = Math.min(useGallery.getState().count, LAST_SEED + 1 - useGallery.getState().seed);
  const seed = takeSeeds(count);
  const control = new AbortController();
  const showProgress = (progress: Progress): void => useGallery.setState({ run: { count, progress, control } });
  useGallery.setState({ category, candidates: [] });
  showProgress({ stage: 'Starting', fraction: 0 });

  await attempt('Not generated', () =>
    runJob({ category, seed }, count, {
      signal: control.signal,
      onProgress: showProgress,
      onCandidate(candidate) {
        const { candidates } = useGallery.getState();
        useGallery.setState({ candidates: [...candidates, candidate] });
        const isFirst = candidates.every((earlier) => 'error' in earlier);
        if ('asset' in candidate && isFirst && onlyBrowsing()) void chooseCandidate(candidate.asset);
      },
    }),
  );
  if (!control.signal.aborted) useGallery.setState({ run: null });
}
