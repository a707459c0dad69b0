import type { BrowserWindow } from 'electron';
import type { DocumentState } from './bridge.ts';
import { askToSave } from './dialogs.ts';

/** The page gets this long to drop its autosave. One that hangs must not keep the window open. */
const DISCARD_MS = 3000;

/** Shows the document's state on its window, and asks before unsaved changes are closed. */
export class CloseGuard {
  private document: DocumentState = { title: '', dirty: false };
  private state: 'open' | 'asking' | 'closing' = 'open';

  constructor(
    private readonly window: BrowserWindow,
    /** Each ends with a clean document, unless it fails. */
    private readonly page: Record<'save' | 'discard', () => void>,
  ) {
    window.on('page-title-updated', (event) => event.preventDefault());
    // A page's own `beforeunload` would keep the window open without a word.
    window.webContents.on('will-prevent-unload', (event) => event.preventDefault());
    window.on('close', (event) => {
      if (!this.document.dirty) return;
      event.preventDefault();
      if (this.state !== 'asking') void this.ask();
    });
  }

  setDocument(document: DocumentState): void {
    this.document = document;
    this.window.setTitle(document.title ? `${document.dirty ? '• ' : ''}${document.title} – Arthron` : 'Arthron');
    if (process.platform === 'darwin') {
      this.window.setDocumentEdited(document.dirty);
      this.window.setRepresentedFilename(document.path ?? '');
    }
    if (this.state === 'closing' && !document.dirty) this.window.close();
  }

  /** The save was dismissed or failed, so a later one must not close the window. */
  stayOpen(): void {
    if (this.state === 'closing') this.state = 'open';
  }

  private async ask(): Promise<void> {
    this.state = 'asking';
    const answer = await askToSave(this.window, this.document.title);
    this.state = answer === 'cancel' ? 'open' : 'closing';
    if (answer === 'discard') setTimeout(() => this.window.isDestroyed() || this.window.destroy(), DISCARD_MS);
    if (answer !== 'cancel') this.page[answer]();
  }
}
