import type { EDIT_COMMANDS } from '../../app/commands/edit.ts';
import { when, type Actions } from '../store/action.ts';
import { redo, undo, useDocument } from '../store/document.ts';

export const EDIT_ACTIONS: Actions<typeof EDIT_COMMANDS> = {
  undo: { run: undo, needs: [when(useDocument, ({ history }) => history.past.length > 0)] },
  redo: { run: redo, needs: [when(useDocument, ({ history }) => history.future.length > 0)] },
};
