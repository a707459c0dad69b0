// The user's settings. They are loaded before the page is first drawn.
import { create } from 'zustand';
import { DEFAULT_SETTINGS, type LayoutValue, type Settings } from '../../app/settings.ts';

interface SettingsState extends Settings {
  /** `theme`, with "system" resolved. The root's `data-theme` has changed by the time that this does. */
  shownTheme: 'light' | 'dark';
}

export const useSettings = create<SettingsState>(() => ({ ...DEFAULT_SETTINGS, shownTheme: 'light' }));

/** Remembers a panel size, a switch or any other small JSON value. Cheap enough to call throughout a drag. */
export function setLayout(key: string, value: LayoutValue): void {
  useSettings.setState(({ layout }) => ({ layout: { ...layout, [key]: value } }));
}

/** What was remembered, unless it is of another type than `fallback`. */
export function layoutOf<Value extends LayoutValue>({ layout }: Settings, key: string, fallback: Value): Value {
  const stored = layout[key];
  const fits =
    stored !== null && typeof stored === typeof fallback && Array.isArray(stored) === Array.isArray(fallback);
  return fits ? (stored as Value) : fallback;
}

export const useLayout = <Value extends LayoutValue>(key: string, fallback: Value): Value =>
  useSettings((settings) => layoutOf(settings, key, fallback));
