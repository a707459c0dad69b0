// The selected parts, and edits that apply to all of them.
import { useEffect, useState } from 'react';
import type { Asset, Part } from '../../app/asset/schema.ts';
import { assetOf, currentAsset, edit, useDocument } from '../store/document.ts';
import { useView } from '../store/view.ts';

const SETTLE_MILLISECONDS = 150;

const indexes = new WeakMap<Part[], Map<string, Part>>();

/** Quick enough for every row of a long list to ask after every edit. */
export function partById(asset: Asset | null, id: string): Part | undefined {
  if (!asset) return undefined;
  if (!indexes.has(asset.parts)) indexes.set(asset.parts, new Map(asset.parts.map((part) => [part.id, part])));
  return indexes.get(asset.parts)?.get(id);
}

export const partsById = (asset: Asset | null, ids: readonly string[]): Part[] =>
  ids.flatMap((id) => partById(asset, id) ?? []);

export const idsOf = (parts: readonly Part[]): string[] => parts.map((part) => part.id);

/** In the order of choosing. */
export const selectedParts = (): Part[] => partsById(currentAsset(), useView.getState().selection);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** "door_1", or "3 parts". */
export const nameOf = (parts: readonly Part[]): string =>
  parts.length === 1 ? parts[0].name : `${parts.length} parts`;

/** The value that all the parts have, or undefined where they differ. */
export function shared<Value>(parts: readonly Part[], read: (part: Part) => Value): Value | undefined {
  const [first, ...rest] = parts.map(read);
  const agrees = (value: Value): boolean =>
    typeof value === 'number' && typeof first === 'number' ? Math.abs(value - first) < 1e-9 : value === first;
  return rest.every(agrees) ? first : undefined;
}

export type PartEdit = (asset: Asset, part: Part) => Asset;

/** Parents go first, and each part is handed over as the earlier changes left it. */
export function forEachOf(parts: readonly Part[], change: PartEdit): (asset: Asset) => Asset {
  const ids = new Set(idsOf(parts));
  return (start) =>
    start.parts
      .filter(({ id }) => ids.has(id))
      .reduce((asset, part) => change(asset, asset.parts.find(({ id }) => id === part.id) ?? part), start);
}

/** One undo step, named by the verb and the parts. */
export const editEach = (verb: string, parts: readonly Part[], change: PartEdit): boolean =>
  edit(`${verb} ${nameOf(parts)}`, forEachOf(parts, change));

/** The document once edits have paused, for figures that are too slow to work out at each step of a drag. */
export function useSettledAsset(): Asset | null {
  const [settled, setSettled] = useState<Asset | null>(null);
  useEffect(() => {
    const settle = (): void => setSettled(currentAsset());
    let timer = setTimeout(settle);
    const unsubscribe = useDocument.subscribe((state) => {
      clearTimeout(timer);
      if (!state.dragging && assetOf(state)) timer = setTimeout(settle, SETTLE_MILLISECONDS);
    });
    return () => {
      clearTimeout(timer);
      unsubscribe();
    };
  }, []);
  return settled;
}
