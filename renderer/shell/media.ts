import { useCallback, useSyncExternalStore } from 'react';

/** Whether the window matches a CSS media query. */
export function useMedia(query: string): boolean {
  const subscribe = useCallback(
    (listener: () => void) => {
      const list = matchMedia(query);
      list.addEventListener('change', listener);
      return () => list.removeEventListener('change', listener);
    },
    [query],
  );
  return useSyncExternalStore(subscribe, () => matchMedia(query).matches);
}

export const useRoomy = (): boolean => useMedia('(min-width: 1700px)');
