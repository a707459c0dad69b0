// Loaded with the shell, so each action imports its code when it runs.
import type { CommandId } from '../../app/commands.ts';
import type { RIG_COMMANDS } from '../../app/commands/rig.ts';
import { EDIT_ACTIONS } from '../objects/edit-actions.ts';
import { hasDocument, when, type Action, type Actions } from '../store/action.ts';
import { assetOf, useDocument } from '../store/document.ts';
import { inWorkspace } from '../store/workspace.ts';
import { useRig } from './rig-store.ts';

const here = inWorkspace('rig');
const skinned = when(useDocument, (state) => !!assetOf(state)?.skins?.length);
const selected = EDIT_ACTIONS.selectNone.needs ?? [];

const rigging = () => import('./rigging.ts');
const joints = () => import('./joint-commands.ts');

export const RIG_ACTIONS: Actions<typeof RIG_COMMANDS> = {
  newJoint: { run: async () => (await joints()).add(), needs: [here, skinned, ...selected] },
  rebind: { run: async () => (await rigging()).rebindDocument(), needs: [here, skinned] },
  rig: { run: async () => (await rigging()).rigDocument(), needs: [here, hasDocument] },
  importSkeleton: { run: async () => (await rigging()).importSkeleton(), needs: [here, hasDocument] },
  testAnimation: { run: async () => (await rigging()).playTestClip(), needs: [here, skinned] },
  compareMesh: { run: async () => (await import('./comparison.ts')).compareWithMesh(), needs: [here, skinned] },
  showWeights: {
    run: () => useRig.setState(({ weights }) => ({ weights: !weights })),
    needs: [here, skinned],
    checked: when(useRig, ({ weights }) => weights),
  },
};

/** The Part menu's commands that act on joints too. */
export const JOINT_ACTIONS: Partial<Record<CommandId, Action>> = {
  renamePart: EDIT_ACTIONS.renamePart,
  hangFromLast: EDIT_ACTIONS.hangFromLast,
  deleteParts: { run: async () => (await joints()).remove(), needs: [skinned, ...selected] },
  mirrorX: { run: async () => (await joints()).mirror(), needs: [skinned, ...selected] },
  makeRoot: { run: async () => (await joints()).reroot(), needs: [skinned, ...(EDIT_ACTIONS.makeRoot.needs ?? [])] },
};
