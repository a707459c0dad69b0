import { useSettings } from '../store/settings.ts';

/** Keeps the root's `data-theme` in step with the setting and the system. */
export function followTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const show = (): void => {
    const { theme, shownTheme } = useSettings.getState();
    const wanted = theme === 'system' ? (system.matches ? 'dark' : 'light') : theme;
    const { dataset } = document.documentElement;
    if (dataset.theme !== wanted) dataset.theme = wanted;
    if (shownTheme !== wanted) useSettings.setState({ shownTheme: wanted });
  };
  system.addEventListener('change', show);
  useSettings.subscribe(show);
  show();
}
