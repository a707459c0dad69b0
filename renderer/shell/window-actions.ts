import type { WINDOW_COMMANDS } from '../../app/commands/window.ts';
import type { Settings } from '../../app/settings.ts';
import { when, type Action, type Actions } from '../store/action.ts';
import { showDialog } from '../store/dialogs.ts';
import { setTheme } from '../store/settings-sync.ts';
import { useSettings } from '../store/settings.ts';
import { inWorkspace, showWorkspace, type Workspace } from '../store/workspace.ts';

const themeAction = (theme: Settings['theme']): Action => ({
  run: () => setTheme(theme),
  checked: when(useSettings, (settings) => settings.theme === theme),
});

const workspaceAction = (workspace: Workspace): Action => ({
  run: () => showWorkspace(workspace),
  checked: inWorkspace(workspace),
});

export const WINDOW_ACTIONS: Actions<typeof WINDOW_COMMANDS> = {
  settings: { run: () => showDialog({ kind: 'settings' }) },
  objectWorkspace: workspaceAction('object'),
  bodyWorkspace: workspaceAction('body'),
  rigWorkspace: workspaceAction('rig'),
  vesselWorkspace: workspaceAction('vessel'),
  systemTheme: themeAction('system'),
  lightTheme: themeAction('light'),
  darkTheme: themeAction('dark'),
  palette: { run: () => showDialog({ kind: 'palette' }) },
};
