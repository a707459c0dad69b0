import { create } from 'zustand';
import type { Asset, Part } from '../../app/asset/schema.ts';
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
}

export const useDocument = create<DocumentState>(() => ({
  history: startHistory(null),
  path: null,
  sources: [],
  baseline: null,
  serial: 0,
}));

export const assetOf = (state: DocumentState): Asset | null => state.history.present;
export const isDirty = (state: DocumentState): boolean => assetOf(state) !== state.baseline;
export const currentAsset = (): Asset | null => assetOf(useDocument.getState());
export const useAsset = (): Asset | null => useDocument(assetOf);

export function useSelectedPart(): Part | undefined {
  const selected = useView((view) => view.selected);
  return useAsset()?.parts.find((part) => part.id === selected);
}

/** Asks nothing: see `mayReplaceDocument`. */
export function replaceDocument(asset: Asset | null, path: string | null = null, sources: string[] = []): void {
  resetView();
  useDocument.setState(({ serial }) => ({
    history: startHistory(asset),
    path,
    sources,
    baseline: asset,
    serial: serial + 1,
  }));
}

/** Makes one undo step. An edit that is refused changes nothing, and the user is told why. */
export function edit(label: string, change: (asset: Asset) => Asset): void {
  const { history } = useDocument.getState();
  if (!history.present) return;
  try {
    useDocument.setState({ history: record(history, label, change(history.present)) });
    dismiss('Not changed');
  } catch (error) {
    reportError('Not changed', error);
  }
}

export const undo = (): void => useDocument.setState(({ history }) => ({ history: stepBack(history) }));
export const redo = (): void => useDocument.setState(({ history }) => ({ history: stepForward(history) }));
