import type { WINDOW_COMMANDS } from '../../app/commands/window.ts';
import type { Settings } from '../../app/settings.ts';
import { when, type Action, type Actions } from '../store/action.ts';
import { showDialog } from '../store/dialogs.ts';
import { setTheme } from '../store/settings-sync.ts';
import { useSettings } from '../store/settings.ts';

const themeAction = (theme: Settings['theme']): Action => ({
  run: () => setTheme(theme),
  checked: when(useSettings, (settings) => settings.theme === theme),
});

export const WINDOW_ACTIONS: Actions<typeof WINDOW_COMMANDS> = {
  settings: { run: () => showDialog({ kind: 'settings' }) },
  systemTheme: themeAction('system'),
  lightTheme: themeAction('light'),
  darkTheme: themeAction('dark'),
  palette: { run: () => showDialog({ kind: 'palette' }) },
};
