import type { FILE_COMMANDS } from '../../app/commands/file.ts';
import { hasDocument, type Actions } from '../store/action.ts';
import { showExport } from '../store/dialogs.ts';
import { closeDocument, openDocument, save, saveAs } from '../store/files.ts';

export const FILE_ACTIONS: Actions<typeof FILE_COMMANDS> = {
  new: { run: closeDocument, needs: [hasDocument] },
  open: { run: openDocument },
  save: { run: save, needs: [hasDocument] },
  saveAs: { run: saveAs, needs: [hasDocument] },
  export: { run: () => showExport(true), needs: [hasDocument] },
};
