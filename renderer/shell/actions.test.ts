import { expect, test } from 'vitest';
import { askUnsaved } from '../store/dialogs.ts';
import { runCommand } from './actions.ts';

test('a save, as the desktop window asks for on closing, answers an open question about unsaved work', async () => {
  const answer = askUnsaved('desk');
  runCommand('undo');
  runCommand('save');
  expect(await Promise.race([answer, 'still open'])).toBe('save');
});
