// Runs the commands of app/commands.ts.
import { useCallback, useSyncExternalStore } from 'react';
import { COMMANDS, shortcutLabel, type Command, type CommandId } from '../../app/commands.ts';
import { EDIT_ACTIONS } from '../objects/edit-actions.ts';
import { GENERATE_ACTIONS } from '../objects/generate-actions.ts';
import type { Action } from '../store/action.ts';
import { useDialogs } from '../store/dialogs.ts';
import { useDocument } from '../store/document.ts';
import { host } from '../store/engine.ts';
import { VIEW_ACTIONS } from '../viewport/view-actions.ts';
import { FILE_ACTIONS } from './file-actions.ts';

const ACTIONS: Record<CommandId, Action> = { ...FILE_ACTIONS, ...EDIT_ACTIONS, ...GENERATE_ACTIONS, ...VIEW_ACTIONS };

const isAvailable = (id: CommandId): boolean => (ACTIONS[id].needs ?? []).every((need) => need.holds());

export function runCommand(id: CommandId): void {
  const { question, exporting } = useDialogs.getState();
  // The desktop window may ask for a save as it closes, whatever is on screen.
  if (id === 'save' && question?.kind === 'unsaved') return question.answer('save');
  if (question || (exporting && id !== 'save')) return;
  // A field commits when it loses the focus, so what was just typed is what gets saved.
  if (document.activeElement?.matches('.field input')) (document.activeElement as HTMLElement).blur();
  if (isAvailable(id)) ACTIONS[id].run();
}

const BY_ID = Object.fromEntries(COMMANDS.map((command) => [command.id, command])) as Record<CommandId, Command>;

export function useCommand(id: CommandId): { label: string; shortcut: string; available: boolean; checked?: boolean } {
  const step = useDocument(({ history }) =>
    (id === 'undo' ? history.past : id === 'redo' ? history.future : []).at(-1),
  );
  const subscribe = useCallback(
    (listener: () => void) => {
      const { needs = [], checked } = ACTIONS[id];
      const endings = [...needs, checked].map((condition) => condition?.subscribe(listener));
      return () => endings.forEach((end) => end?.());
    },
    [id],
  );
  return {
    label: step ? `${BY_ID[id].label} ${step.label}` : BY_ID[id].label,
    shortcut: shortcutLabel(BY_ID[id], host().keyboard),
    available: useSyncExternalStore(subscribe, () => isAvailable(id)),
    checked: useSyncExternalStore(subscribe, () => ACTIONS[id].checked?.holds()),
  };
}
