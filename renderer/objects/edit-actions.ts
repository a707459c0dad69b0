import { flipAxis, hasLimits, hasOneValue } from '../../app/asset/edits-joint.ts';
import type { Part } from '../../app/asset/schema.ts';
import type { EDIT_COMMANDS } from '../../app/commands/edit.ts';
import { hasDocument, when, type Actions, type Condition } from '../store/action.ts';
import { currentAsset, redo, undo, useDocument } from '../store/document.ts';
import { select, selectParts, useView } from '../store/view.ts';
import { add, duplicate, flip, group, hangFromLast, mirror, remove, reroot, split } from './part-commands.ts';
import { startRenaming } from './part-name.tsx';
import { limitByCollisions, repair, showProblems, useRepair } from './repair.ts';
import { editEach, idsOf, selectedParts } from './selection.ts';

const selectionIs = (test: (parts: Part[]) => boolean): Condition => ({
  holds: () => test(selectedParts()),
  subscribe(listener) {
    const endings = [
      useDocument.subscribe(listener),
      useView.subscribe((view, before) => view.selection !== before.selection && listener()),
    ];
    return () => endings.forEach((end) => end());
  },
});

const any = selectionIs((parts) => parts.length > 0);
const several = selectionIs((parts) => parts.length > 1);
const noRoot = selectionIs((parts) => parts.every((part) => part.parent !== null));
const idle = when(useRepair, ({ run }) => run === null);

const hasAxis = ({ joint }: Part): boolean => hasOneValue(joint.type);
const isLimited = ({ joint }: Part): boolean => hasLimits(joint.type) && !joint.mimic;

export const EDIT_ACTIONS: Actions<typeof EDIT_COMMANDS> = {
  undo: { run: undo, needs: [when(useDocument, ({ history, dragging }) => dragging || history.past.length > 0)] },
  redo: { run: redo, needs: [when(useDocument, ({ history }) => history.future.length > 0)] },
  selectAllParts: { run: () => selectParts(idsOf(currentAsset()?.parts ?? [])), needs: [hasDocument] },
  selectNone: { run: () => select(null), needs: [any] },
  showProblems: { run: showProblems, needs: [hasDocument] },
  repair: { run: () => repair(), needs: [hasDocument, idle] },

  addBox: { run: () => add('box') },
  addCylinder: { run: () => add('cylinder') },
  addSphere: { run: () => add('sphere') },
  addBlank: { run: () => add('blank'), needs: [hasDocument] },

  renamePart: { run: () => startRenaming(selectedParts().slice(-1)[0].id), needs: [any] },
  duplicate: { run: duplicate, needs: [any, noRoot] },
  mirrorX: { run: () => mirror(0), needs: [any, noRoot] },
  mirrorY: { run: () => mirror(1), needs: [any, noRoot] },
  mirrorZ: { run: () => mirror(2), needs: [any, noRoot] },
  flipX: { run: () => flip(0), needs: [any] },
  flipY: { run: () => flip(1), needs: [any] },
  flipZ: { run: () => flip(2), needs: [any] },
  deleteParts: { run: remove, needs: [any] },

  group: { run: group, needs: [several] },
  split: { run: split, needs: [selectionIs((parts) => parts.some((part) => part.visuals.length > 1))] },
  hangFromLast: { run: hangFromLast, needs: [several] },
  makeRoot: { run: reroot, needs: [selectionIs((parts) => parts.length === 1), noRoot] },

  flipAxis: {
    run: () => editEach('Flip axis of', selectedParts().filter(hasAxis), (asset, { id }) => flipAxis(asset, id)),
    needs: [selectionIs((parts) => parts.some(hasAxis))],
  },
  limitsFromCollisions: {
    run: () => limitByCollisions(selectedParts().filter(isLimited)),
    needs: [selectionIs((parts) => parts.some(isLimited))],
  },
};
