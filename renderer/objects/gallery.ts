import { create } from 'zustand';
import type { Asset } from '../../app/asset/schema.ts';
import { readPrompt } from '../../app/objects/prompt/read-prompt.ts';
import type { Drawing, ObjectRequest, Progress } from '../../app/objects/request.ts';
import { LAST_SEED } from '../../app/random.ts';
import type { Candidate } from '../../main/engine/api.ts';
import { currentAsset, replaceDocument, useDocument } from '../store/document.ts';
import { runJob, useModels } from '../store/engine.ts';
import { mayReplaceDocument } from '../store/files.ts';
import { attempt } from '../store/notices.ts';

export const MOST_CANDIDATES = 48;

interface GalleryState {
  category: string | null;
  prompt: string;
  /** `picture` is an address for its thumbnail. */
  drawing: { reading: Drawing; picture: string } | null;
  /** Which picture is being asked for. */
  sketching: 'drawing' | 'silhouette' | null;
  /** Of "More like this". */
  strength: number;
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
  prompt: '',
  drawing: null,
  sketching: null,
  strength: 0.4,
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

async function fillGallery(request: Omit<ObjectRequest, 'seed'>): Promise<void> {
  cancelGeneration();
  const count = Math.min(useGallery.getState().count, LAST_SEED + 1 - useGallery.getState().seed);
  const seed = takeSeeds(count);
  const control = new AbortController();
  const showProgress = (progress: Progress): void => useGallery.setState({ run: { count, progress, control } });
  useGallery.setState({ candidates: [] });
  showProgress({ stage: 'Starting', fraction: 0 });

  await attempt('Not generated', () =>
    runJob({ ...request, seed }, count, {
      signal: control.signal,
      onProgress: showProgress,
      onCandidate(drawn) {
        const candidate = request.from ? renamed(drawn, request.from) : drawn;
        const { candidates } = useGallery.getState();
        useGallery.setState({ candidates: [...candidates, candidate] });
        const isFirst = candidates.every((earlier) => 'error' in earlier);
        if ('asset' in candidate && isFirst && !request.from && onlyBrowsing()) void chooseCandidate(candidate.asset);
      },
    }),
  );
  if (!control.signal.aborted) useGallery.setState({ run: null });
}

/** Variations all come with their source's name. */
function renamed(candidate: Candidate, from: Asset): Candidate {
  if ('error' in candidate) return candidate;
  return { ...candidate, asset: { ...candidate.asset, name: `${from.name.replace(/-\d+$/, '')}-${candidate.seed}` } };
}

/** With no category, the prompt's or else the one last chosen. Choosing another than the prompt's clears the prompt. */
export async function generate(chosen?: string): Promise<void> {
  const { info } = useModels.getState();
  const before = useGallery.getState();
  const named = info ? readPrompt(before.prompt, info.vocabulary).category : undefined;
  const prompt = chosen && named && chosen !== named ? '' : before.prompt;
  const guided = prompt.trim() !== '' || before.drawing !== null;
  const category = chosen ?? named ?? before.category ?? (guided ? undefined : info?.categories[0]);
  useGallery.setState({ category: category ?? null, prompt });
  await fillGallery({ category, prompt, drawing: before.drawing?.reading });
}

export async function generateSimilar(): Promise<void> {
  const from = currentAsset();
  if (from) await fillGallery({ from, keep: 'locks', strength: useGallery.getState().strength });
}
