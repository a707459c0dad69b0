// What the Part menu does to the selection.
import { topsOf } from '../../app/asset/edits-common.ts';
import { duplicateParts, flipParts, mirrorParts } from '../../app/asset/edits-copy.ts';
import { groupParts, splitPart } from '../../app/asset/edits-group.ts';
import { addPart, deleteParts, makeRoot, setParents, startAsset, type NewShape } from '../../app/asset/edits-tree.ts';
import type { Asset } from '../../app/asset/schema.ts';
import type { Axis } from '../../app/geometry/vector.ts';
import { currentAsset, edit, restoreDocument } from '../store/document.ts';
import { select, selectParts, useView } from '../store/view.ts';
import { editEach, idsOf, nameOf, partById, partsById, selectedParts } from './selection.ts';

type SelectionEdit = (asset: Asset, ids: string[]) => Asset;

function editSelection(verb: string, change: SelectionEdit): boolean {
  const parts = selectedParts();
  return edit(`${verb} ${nameOf(parts)}`, (asset) => change(asset, idsOf(parts)));
}

/** Runs an edit, and selects the topmost of the parts that it adds, after `kept`. */
function selectingNew(run: () => boolean, kept: string[] = []): void {
  const before = currentAsset();
  const after = run() && currentAsset();
  if (!after) return;
  const added = idsOf(after.parts).filter((id) => !partById(before, id));
  selectParts([...kept, ...idsOf(topsOf(after, added))]);
}

/** With no document open, a solid starts one. */
export function add(shape: NewShape): void {
  const asset = currentAsset();
  if (asset) {
    const parent = selectedParts().at(-1) ?? asset.parts[0];
    selectingNew(() =>
      edit(`Add ${shape === 'blank' ? 'blank part' : shape}`, (open) => addPart(open, parent.id, shape)),
    );
  } else if (shape !== 'blank') {
    const fresh = startAsset(shape);
    restoreDocument(fresh);
    select(fresh.parts[0].id);
  }
}

export const duplicate = (): void => selectingNew(() => editSelection('Duplicate', duplicateParts));

export const mirror = (across: Axis): void =>
  selectingNew(() => editSelection('Mirror', (asset, ids) => mirrorParts(asset, ids, across)));

export const flip = (across: Axis): boolean => editSelection('Flip', (asset, ids) => flipParts(asset, ids, across));

/** The ids stay selected, so that an undo brings the parts back as they were. */
export const remove = (): boolean => editSelection('Delete', deleteParts);

export function group(): void {
  if (editSelection('Group', groupParts)) selectParts(idsOf(partsById(currentAsset(), useView.getState().selection)));
}

export function split(): void {
  const parts = selectedParts().filter((part) => part.visuals.length > 1);
  selectingNew(() => editEach('Split', parts, (asset, { id }) => splitPart(asset, id)), idsOf(parts));
}

export function hangFromLast(): void {
  const parts = selectedParts();
  const parent = parts.pop();
  if (parent) edit(`Change parent of ${nameOf(parts)}`, (asset) => setParents(asset, idsOf(parts), parent.id));
}

export function reroot(): void {
  const [{ id, name }] = selectedParts();
  // Joints change hands, so their values no longer belong to the same parts.
  if (edit(`Make ${name} the root`, (asset) => makeRoot(asset, id))) useView.setState({ pose: {}, loose: {} });
}
