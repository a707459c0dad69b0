// Whatever goes wrong, the message names the cause and the work is still there.
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from '../support/studio.ts';
import { button, checkStatus, editedMark, exportTo, field, openSideboard } from './designer.ts';
import { selectPart, type, withFile } from './designer.ts';

test('a damaged project is named, and the open document stays', async ({ studio, page }) => {
  const whole = await readFile(await openSideboard(studio));
  const damaged = join(studio.folder, 'cut short.arthron');
  await writeFile(damaged, whole.subarray(0, whole.length >> 1));
  await type(studio, 'Asset name', 'mine');
  await withFile(studio, 'open', damaged);
  await expect(page.getByRole('alert')).toContainText('cut short.arthron is damaged');
  await expect(field(studio, 'Asset name')).toHaveValue('mine');
  await expect(button(studio, 'Undo Rename asset')).toBeEnabled();
});

test('a folder that cannot be written is named, and another can be tried', async ({ studio, page }) => {
  // Permissions would not stop a test that runs as root. A file in the way stops everyone.
  const blocked = join(await openSideboard(studio), 'out');
  await type(studio, 'Asset name', 'mine');

  await withFile(studio, 'saveAs', join(blocked, 'mine.arthron'));
  await expect(page.getByRole('alert')).toContainText(/Not saved.*mine\.arthron.*a file is in the way/);
  await expect(editedMark(studio)).toBeVisible();

  await exportTo(studio, blocked);
  const alert = page.getByRole('dialog').getByRole('alert');
  await expect(alert).toContainText(blocked);
  await expect(alert).toContainText('a file is in the way');
  await field(studio, 'Folder').fill(studio.folder);
  await button(studio, 'Export').click();
  await expect(page.getByText('Exported mine')).toBeVisible();
  expect(existsSync(join(studio.folder, 'mine', 'mine.xml'))).toBe(true);
});

test('a value that cannot be used is refused with the reason', async ({ studio, page }) => {
  await openSideboard(studio);
  await selectPart(studio, 'door_1');
  for (const [name, typed, reason, kept] of [
    ['Size Z', 'tall', 'not "tall"', '596'],
    ['Size Z', '-5', 'at least 0.1 mm', '596'],
    ['Range from', '200', 'cannot end before it starts', '0'],
    ['Part name', 'drawer_1', 'already named drawer_1', 'door_1'],
  ]) {
    await type(studio, name, typed);
    await expect(page.getByRole('alert')).toContainText(reason);
    await expect(field(studio, name)).toHaveValue(kept);
  }
  await expect(button(studio, 'Undo')).toBeDisabled();
});

test('a door pushed into the carcass is reported, and export warns of it', async ({ studio, page }) => {
  await openSideboard(studio);
  await selectPart(studio, 'door_1');
  await type(studio, 'Centre Y', -200);
  await expect(checkStatus(studio)).toContainText(/problem.*door_1/);
  await studio.command('export');
  await expect(page.getByRole('dialog')).toContainText(/may misbehave.*door_1/);
  await expect(button(studio, 'Export anyway')).toBeEnabled();
  await page.keyboard.press('Escape');
  await button(studio, 'Undo Move door_1').click();
  await expect(checkStatus(studio)).toHaveText('Ready for simulation');
});

test.describe('without models', () => {
  test.use({ engineEnv: { ARTHRON_MODELS: join(import.meta.dirname, 'no-such-models') } });

  test('the missing folder is named, and files still open', async ({ studio, page }) => {
    await expect(page.getByRole('region', { name: 'Generate' })).toContainText('no-such-models');
    await openSideboard(studio);
    await expect(button(studio, 'Regenerate shapes')).toBeDisabled();
    await expect(checkStatus(studio)).toHaveText('Ready for simulation');
  });
});
