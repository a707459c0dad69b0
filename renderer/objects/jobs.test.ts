// The races between slow generation and the user, against an engine that answers only when the test says so.
import { beforeEach, expect, test, vi } from 'vitest';
import { renameAsset } from '../../app/asset/edits.ts';
import type { Candidate } from '../../main/engine/api.ts';
import { sideboard } from '../../tests/e2e/sideboard.ts';
import type { Host } from '../host/index.ts';
import { currentAsset, edit, replaceDocument, undo, useDocument } from '../store/document.ts';
import { setHost } from '../store/engine.ts';
import { useNotices } from '../store/notices.ts';
import { cancelGeneration, generate, useGallery } from './gallery.ts';
import { regenerate } from './regenerate.ts';

vi.stubGlobal('cancelAnimationFrame', () => undefined);

const listeners = new Set<(job: string, candidate: Candidate) => void>();
const cancel = vi.fn(async () => undefined);
const seeds: number[] = [];
let answer: (...candidates: Candidate[]) => void;

setHost({
  on(event: string, listener: (job: string, candidate: Candidate) => void) {
    if (event === 'candidate') listeners.add(listener);
    return () => listeners.delete(listener);
  },
  engine: {
    cancel,
    generate: (job: string, { seed }: { seed: number }) =>
      new Promise<void>((resolve) => {
        seeds.push(seed);
        answer = (...candidates) => {
          for (const candidate of candidates) listeners.forEach((listener) => listener(job, candidate));
          resolve();
        };
      }),
  },
} as unknown as Host);

const drawn = (name: string) => ({ seed: 1, asset: { ...sideboard(), name } });
const rename = () => edit('Rename', (asset) => renameAsset(asset, 'mine'));
const notices = () => useNotices.getState().notices.flatMap((notice) => notice.lines);

beforeEach(() => {
  replaceDocument(sideboard());
  useNotices.setState({ notices: [] });
  cancel.mockClear();
});

test('regenerating is one undo step', async () => {
  const done = regenerate('structure');
  answer(drawn('new'));
  await done;
  expect(currentAsset()?.name).toBe('new');
  expect(useDocument.getState().history.past.map((step) => step.label)).toEqual(['Regenerate shapes']);
  undo();
  expect(currentAsset()).toEqual(sideboard());
});

test('regenerating takes the next seed, but never the one that drew the asset', async () => {
  replaceDocument({ ...sideboard(), origin: { seed: 8, style: {} } });
  useGallery.setState({ seed: 7 });
  for (const keep of ['structure', 'locks'] as const) {
    const done = regenerate(keep);
    answer();
    await done;
  }
  expect([seeds.slice(-2), useGallery.getState().seed]).toEqual([[7, 9], 10]);
});

test('an edit made while regenerating is kept, and the user is told', async () => {
  const done = regenerate('locks');
  rename();
  answer(drawn('new'));
  await done;
  expect(currentAsset()?.name).toBe('mine');
  expect(notices()).toEqual([expect.stringContaining('your edits were kept')]);
});

test('opening another document cancels regenerating', async () => {
  const done = regenerate('structure');
  replaceDocument(drawn('other').asset);
  answer(drawn('new'));
  await done;
  expect(cancel).toHaveBeenCalledOnce();
  expect([currentAsset()?.name, notices()]).toEqual(['other', []]);
});

test('a failed regeneration gives its reason and changes nothing', async () => {
  const done = regenerate('structure');
  answer({ seed: 1, error: 'No draw passed.' });
  await done;
  expect([currentAsset(), notices()]).toEqual([sideboard(), ['No draw passed.']]);
});

test('the first good candidate opens by itself, but never over edits', async () => {
  replaceDocument(null);
  const first = generate('cabinet');
  answer({ seed: 0, error: 'No draw passed.' }, drawn('first'), drawn('second'));
  await first;
  expect(currentAsset()?.name).toBe('first');

  rename();
  const second = generate('cabinet');
  answer(drawn('third'));
  await second;
  expect(currentAsset()?.name).toBe('mine');
});

test('a cancelled run adds nothing more to the gallery', async () => {
  const done = generate('cabinet');
  cancelGeneration();
  answer(drawn('late'));
  await done;
  expect(cancel).toHaveBeenCalledOnce();
  expect(useGallery.getState()).toMatchObject({ candidates: [], run: null });
});
