// Edits of the selected joints.
import type { Asset } from '../../app/asset/schema.ts';
import { addJoint, deleteJoints, makeRootJoint, mirrorJoints } from '../../app/rigs/edits.ts';
import { idsOf, nameOf, selectedParts } from '../objects/selection.ts';
import { runCommand } from '../shell/actions.ts';
import { currentAsset, edit } from '../store/document.ts';
import { select } from '../store/view.ts';

function editSelected(verb: string, change: (asset: Asset, ids: string[]) => Asset): boolean {
  const parts = selectedParts();
  return parts.length > 0 && edit(`${verb} ${nameOf(parts)}`, (asset) => change(asset, idsOf(parts)));
}

/** The new joint is left selected, under the tool that moves it. */
export function add(): void {
  const before = new Set(idsOf(currentAsset()?.parts ?? []));
  if (!editSelected('Add joint to', (asset, ids) => addJoint(asset, ids[ids.length - 1]))) return;
  select(currentAsset()?.parts.find(({ id }) => !before.has(id))?.id ?? null);
  runCommand('moveTool');
}

export const remove = (): void => void (editSelected('Delete', deleteJoints) && select(null));
export const mirror = (): void => void editSelected('Mirror', mirrorJoints);
export const reroot = (): void => void editSelected('Make root of', (asset, [id]) => makeRootJoint(asset, id));
