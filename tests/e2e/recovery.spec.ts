// Nothing is lost, whichever process is killed.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, type Studio } from '../support/studio.ts';
import { button, checkStatus, editedMark, field, openSideboard, savedAsset, type } from './designer.ts';

async function recoveryFiles({ home }: Studio, extension: string) {
  const names = await readdir(join(home, 'recovery')).catch(() => []);
  return names.filter((name) => name.endsWith(extension)).map((name) => join(home, 'recovery', name));
}

/** The names of the assets that a kill would leave behind. Nothing while a file is being replaced or removed. */
const autosaved = async (studio: Studio) =>
  Promise.all((await recoveryFiles(studio, '.json')).map(async (path) => JSON.parse(await readFile(path, 'utf8')).name))
    .then((names) => names.sort())
    .catch(() => undefined);

async function rename(studio: Studio, name: string) {
  await type(studio, 'Asset name', name);
  await expect.poll(() => autosaved(studio)).toContain(name);
}

test('the document outlives the engine, and comes back after the whole app is killed', async ({ studio, page }) => {
  const path = await openSideboard(studio);
  await rename(studio, 'first');

  await test.step('the engine', async () => {
    const [lock] = await recoveryFiles(studio, '.lock');
    process.kill(JSON.parse(await readFile(lock, 'utf8')).pid, 'SIGKILL');
    await expect(page.getByText('The engine stopped, and has restarted')).toBeVisible();
    await expect(field(studio, 'Asset name')).toHaveValue('first');
    await rename(studio, 'second');
    await expect(checkStatus(studio)).toHaveText('Ready for simulation');
  });

  const next = await studio.killAndRestart();
  await expect(next.page.getByRole('list', { name: 'Unsaved work' })).toContainText(/second.*sideboard\.arthron/);
  await button(next, 'Recover').press('Enter');
  await expect(field(next, 'Asset name')).toHaveValue('second');
  await expect(editedMark(next)).toBeVisible();
  expect((await savedAsset(path)).name).toBe('sideboard');
  await next.command('save');
  await expect(editedMark(next)).toBeHidden();
  expect((await savedAsset(path)).name).toBe('second');
  await expect.poll(() => recoveryFiles(next, '')).toEqual([]);
});

test("a second tab leaves the first one's work alone until that page is killed", async ({ studio, page }) => {
  test.skip(!studio.openTab, 'The desktop app has one window: main/desktop tests the death of its page');
  await openSideboard(studio);
  await rename(studio, 'left');
  const other = await studio.openTab!();
  await expect(button(other, 'Open a file…')).toBeVisible();
  await expect(button(other, 'Recover')).toBeHidden();
  await other.command('openSample', 'Laptop');
  await rename(other, 'right');
  expect(await autosaved(studio)).toEqual(['left', 'right']);

  // A page that is closed so gets no say.
  await page.close({ runBeforeUnload: false });
  await expect.poll(() => recoveryFiles(studio, '.lock')).toHaveLength(1);
  other.page.once('dialog', (question) => void question.accept());
  await other.page.reload();
  const offered = other.page.getByRole('list', { name: 'Unsaved work' }).getByRole('listitem');
  await expect(offered).toHaveText([/^right/, /^left/]);
  await offered.first().getByRole('button', { name: 'Discard' }).click();
  await button(other, 'Discard for good').click();
  await expect(offered).toHaveCount(1);
  await other.command('recover', 'left');
  await expect(field(other, 'Asset name')).toHaveValue('left');

  await other.command('new');
  await button(other, 'Discard changes').click();
  await expect.poll(() => recoveryFiles(studio, '.arthron')).toEqual([]);
});
