// Keeps a copy of unsaved work with the engine, for the window that comes after a kill.
import { messageOf } from '../../app/errors.ts';
import { takingTurns } from '../../app/in-turn.ts';
import type { UnsavedWork } from '../../main/engine/api.ts';
import { assetOf, isDirty, useDocument } from './document.ts';
import { host } from './engine.ts';
import { dismiss, notify } from './notices.ts';

const WINDOW = crypto.randomUUID();
const FAILING = 'Autosave is not working';
const PAUSE_MS = { least: 1000, most: 30_000 };
/** A large document is written less often, so that writing takes about a tenth of the time. */
const PAUSE_PER_WRITE = 10;

const inTurn = takingTurns();
let timer: ReturnType<typeof setTimeout> | undefined;
let pause = PAUSE_MS.least;
/** Whether the engine may have a copy. */
let written = false;

/** Never rejects: a copy that is left behind costs one question. */
export const dropAutosave = (): Promise<void> =>
  inTurn(async () => {
    dismiss(FAILING);
    if (!written) return;
    await host().engine.dropAutosave(WINDOW);
    written = false;
  }).catch(() => {});

async function write(): Promise<void> {
  const state = useDocument.getState();
  const asset = assetOf(state);
  if (!asset || !isDirty(state) || state.dragging) return;
  const start = performance.now();
  written = true;
  try {
    await host().engine.autosave(WINDOW, { asset, path: state.path, sources: state.sources });
    pause = Math.min(PAUSE_MS.most, Math.max(PAUSE_MS.least, PAUSE_PER_WRITE * (performance.now() - start)));
    dismiss(FAILING);
  } catch (error) {
    notify({ tone: 'warning', title: FAILING, lines: [messageOf(error), 'Save your work yourself for now.'] });
  }
}

/** Writes soon or, where there is nothing to lose, drops the copy. Later edits do not put the write off. */
export function autosave(wait = pause): void {
  const state = useDocument.getState();
  if (state.dragging) return;
  if (wait === 0 || !isDirty(state)) {
    clearTimeout(timer);
    timer = undefined;
  }
  if (!isDirty(state)) return void dropAutosave();
  timer ??= setTimeout(() => {
    timer = undefined;
    void inTurn(write);
  }, wait);
}

/** Makes abandoned work this window's autosave. */
export const takeOver = (id: string): Promise<UnsavedWork> =>
  inTurn(() => {
    written = true;
    return host().engine.recover(id, WINDOW);
  });

export function autosaveAfterEdits(): void {
  useDocument.subscribe((state, before) => {
    if (state.serial !== before.serial) pause = PAUSE_MS.least;
    const changed = assetOf(state) !== assetOf(before) || state.baseline !== before.baseline;
    if (changed || state.dragging !== before.dragging) autosave();
  });
  // A hidden tab may be frozen or thrown away without another word.
  document.addEventListener('visibilitychange', () => document.hidden && timer !== undefined && autosave(0));
}
