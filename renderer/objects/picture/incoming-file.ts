import { useEffect, useEffectEvent } from 'react';

/** Takes the first file that is dropped or pasted anywhere in the window. */
export function useIncomingFile(onFile: (file: File) => void): void {
  const take = useEffectEvent(onFile);
  useEffect(() => {
    const control = new AbortController();
    // On the window and on the way down, since the studio's own drop target lets no drag get further.
    const options = { capture: true, signal: control.signal };
    const claim = (event: Event, transfer: DataTransfer | null): void => {
      if (!transfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      if (event.type === 'dragover') transfer.dropEffect = 'copy';
      else if (transfer.files.length) take(transfer.files[0]);
    };
    window.addEventListener('dragover', (event) => claim(event, event.dataTransfer), options);
    window.addEventListener('drop', (event) => claim(event, event.dataTransfer), options);
    window.addEventListener('paste', (event) => claim(event, event.clipboardData), options);
    return () => control.abort();
  }, []);
}
