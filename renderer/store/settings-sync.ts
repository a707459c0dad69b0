// Carries settings between the page's store and the engine's file.
import type { Settings, SettingsChange } from '../../app/settings.ts';
import { host, loadModels } from './engine.ts';
import { attempt, notify } from './notices.ts';
import { useSettings } from './settings.ts';

const LAYOUT_QUIET_MS = 300;

export type Preferences = Pick<Settings, 'units' | 'theme' | 'provider' | 'models'>;

/** The page keeps its own values meanwhile, but takes up the files that other windows have opened. */
const store = (change: SettingsChange): Promise<boolean> =>
  attempt('Settings not saved', async () =>
    useSettings.setState({ recent: (await host().engine.changeSettings(change)).recent }),
  );

export const noteRecent = (path: string): void => void store({ opened: path });
export const clearRecent = (): void => void store({ recent: [] });

export function setTheme(theme: Settings['theme']): void {
  useSettings.setState({ theme });
  void store({ theme });
}

/** Rejects, and changes nothing, if the engine refuses them. */
export async function applyPreferences(change: Partial<Preferences>): Promise<void> {
  const { models } = await host().engine.changeSettings(change);
  useSettings.setState('models' in change ? { ...change, models } : change);
  if ('models' in change || 'provider' in change) void loadModels();
}

function storeLayoutChanges(): void {
  let stored = useSettings.getState().layout;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const flush = (): void => {
    const { layout } = useSettings.getState();
    const changed = Object.entries(layout).filter(([key, value]) => value !== stored[key]);
    stored = layout;
    if (changed.length > 0) void store({ layout: Object.fromEntries(changed) });
  };
  useSettings.subscribe((state, before) => {
    if (state.layout === before.layout) return;
    clearTimeout(timer);
    timer = setTimeout(flush, LAYOUT_QUIET_MS);
  });
  window.addEventListener('beforeunload', flush);
}

export async function loadSettings(): Promise<void> {
  const { settings, warnings } = await host().engine.settings();
  useSettings.setState(settings);
  if (warnings.length > 0) notify({ tone: 'warning', title: 'Some settings could not be read', lines: warnings });
  storeLayoutChanges();
}
