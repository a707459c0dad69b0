import { create } from 'zustand';
import type { Asset, Part } from '../../app/asset/schema.ts';
import { UserError } from '../../app/errors.ts';
import { record, startHistory, stepBack, stepForward, type History } from './history.ts';
import { dismiss, reportError } from './notices.ts';
import { resetView, useView } from './view.ts';

interface DocumentState {
  history: History<Asset | null>;
  /** The project file that Save writes to. */
  path: string | null;
  /** The files that an import read, which an export must not overwrite. */
  sources: string[];
  /** The version that can be had again, from its file or its seed. Anything else is unsaved work. */
  baseline: Asset | null;
  /** Goes up whenever another document takes this one's place, so that slow work can tell it came too late. */
  serial: number;
  /** The asset is being changed live, and is not yet an undo step. Checks and autosave wait for the drag to end. */
  dragging: boolean;
}

export interface Drag {
  /** Shows `change` of the asset as it was when the drag began. A refused change leaves the last one showing. */
  update(change: (start: Asset) => Asset): void;
  /** Records one undo step, or none if nothing changed. */
  commit(): void;
  cancel(): void;
}

export const useDocument = create<DocumentState>(() => ({
  history: startHistory(null),
  path: null,
  sources: [],
  baseline: null,
  serial: 0,
  dragging: false,
}));

export const assetOf = (state: DocumentState): Asset | null => state.history.present;
export const isDirty = (state: DocumentState): boolean => assetOf(state) !== state.baseline;
export const currentAsset = (): Asset | null => assetOf(useDocument.getState());
export const useAsset = (): Asset | null => useDocument(assetOf);

export function useSelectedPart(): Part | undefined {
  const selected = useView((view) => view.selected);
  return useAsset()?.parts.find((part) => part.id === selected);
}

let activeDrag: Drag | null = null;

function open(asset: Asset | null, baseline: Asset | null, path: string | null, sources: string[]): void {
  activeDrag?.cancel();
  resetView();
  useDocument.setState(({ serial }) => ({ history: startHistory(asset), path, sources, baseline, serial: serial + 1 }));
}

/** Asks nothing: see `mayReplaceDocument`. */
export function replaceDocument(asset: Asset | null, path: string | null = null, sources: string[] = []): void {
  open(asset, asset, path, sources);
}

/** Opens recovered work, which counts as unsaved until it is written to `path` or elsewhere. */
export function restoreDocument(asset: Asset, path: string | null = null, sources: string[] = []): void {
  open(asset, null, path, sources);
}

/** Makes one undo step. An edit that is refused changes nothing, and the user is told why. Says if it was accepted. */
export function edit(label: string, change: (asset: Asset) => Asset): boolean {
  activeDrag?.commit();
  const { history } = useDocument.getState();
  if (!history.present) return false;
  try {
    useDocument.setState({ history: record(history, label, change(history.present)) });
    dismiss('Not changed');
    return true;
  } catch (error) {
    reportError('Not changed', error);
    return false;
  }
}

/** Any other change to the document ends the drag, after which its calls do nothing. */
export function beginDrag(label: string): Drag {
  activeDrag?.commit();
  const start = useDocument.getState().history;
  const end = (history: History<Asset | null>): void => {
    if (activeDrag !== drag) return;
    activeDrag = null;
    useDocument.setState({ history, dragging: false });
  };
  const drag: Drag = {
    update(change) {
      if (activeDrag !== drag || !start.present) return;
      try {
        useDocument.setState({ history: { ...start, present: change(start.present) } });
      } catch (error) {
        if (error instanceof UserError) return;
        drag.cancel();
        reportError('Not changed', error);
      }
    },
    commit: () => end(record(start, label, currentAsset())),
    cancel: () => end(start),
  };
  activeDrag = drag;
  useDocument.setState({ dragging: true });
  return drag;
}

/** During a drag, takes back the drag alone. */
export function undo(): void {
  if (activeDrag) activeDrag.cancel();
  else useDocument.setState(({ history }) => ({ history: stepBack(history) }));
}

export function redo(): void {
  if (!activeDrag) useDocument.setState(({ history }) => ({ history: stepForward(history) }));
}
