// What each command of app/commands.ts does here, and when it can be used.
import type { JointValues } from '../../app/asset/kinematics.ts';
import type { Asset } from '../../app/asset/schema.ts';
import { COMMANDS, shortcutLabel, type Command, type CommandId } from '../../app/commands.ts';
import { generate } from '../objects/gallery.ts';
import { regenerate } from '../objects/regenerate.ts';
import { showExport, useDialogs } from '../store/dialogs.ts';
import { currentAsset, redo, undo, useDocument } from '../store/document.ts';
import { host, useModels } from '../store/engine.ts';
import { closeDocument, openDocument, save, saveAs } from '../store/files.ts';
import { glideToPose, requestFraming } from '../store/view.ts';
import { openPose } from '../viewport/open-pose.ts';

type Need = 'document' | 'models' | 'past' | 'future';

const posing = (poseOf: (asset: Asset) => JointValues) => (): void => {
  const asset = currentAsset();
  if (asset) glideToPose(asset, poseOf(asset));
};

const ACTIONS: Record<CommandId, { run(): unknown; needs: Need[] }> = {
  new: { run: closeDocument, needs: ['document'] },
  open: { run: openDocument, needs: [] },
  save: { run: save, needs: ['document'] },
  saveAs: { run: saveAs, needs: ['document'] },
  export: { run: () => showExport(true), needs: ['document'] },
  undo: { run: undo, needs: ['past'] },
  redo: { run: redo, needs: ['future'] },
  generate: { run: generate, needs: ['models'] },
  regenerateShapes: { run: () => regenerate('structure'), needs: ['document', 'models'] },
  regenerateUnlocked: { run: () => regenerate('locks'), needs: ['document', 'models'] },
  openAll: { run: posing(openPose), needs: ['document'] },
  closeAll: { run: posing(() => ({})), needs: ['document'] },
  frame: { run: requestFraming, needs: ['document'] },
};

type DocumentHistory = ReturnType<typeof useDocument.getState>['history'];

function isAvailable(id: CommandId, { present, past, future }: DocumentHistory, models: boolean): boolean {
  const met = { document: present !== null, models, past: past.length > 0, future: future.length > 0 };
  return ACTIONS[id].needs.every((need) => met[need]);
}

export function runCommand(id: CommandId): void {
  const { question, exporting } = useDialogs.getState();
  // The desktop window may ask for a save as it closes, whatever is on screen.
  if (id === 'save' && question?.kind === 'unsaved') return question.answer('save');
  if (question || (exporting && id !== 'save')) return;
  // A field commits when it loses the focus, so what was just typed is what gets saved.
  if (document.activeElement?.matches('.field input')) (document.activeElement as HTMLElement).blur();
  if (isAvailable(id, useDocument.getState().history, useModels.getState().info !== null)) ACTIONS[id].run();
}

const BY_ID = Object.fromEntries(COMMANDS.map((command) => [command.id, command])) as Record<CommandId, Command>;

export function useCommand(id: CommandId): { label: string; shortcut: string; available: boolean } {
  const history = useDocument((state) => state.history);
  const models = useModels((state) => state.info !== null);
  const step = id === 'undo' ? history.past.at(-1) : id === 'redo' ? history.future.at(-1) : undefined;
  return {
    label: step ? `${BY_ID[id].label} ${step.label}` : BY_ID[id].label,
    shortcut: shortcutLabel(BY_ID[id], host().keyboard),
    available: isAvailable(id, history, models),
  };
}
