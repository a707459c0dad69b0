const KEPT_MILLISECONDS = 60_000;

/** Hands the user a text file. The desktop window shows the system's save dialog for it. */
export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: name.endsWith('.csv') ? 'text/csv' : 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLISECONDS);
}
