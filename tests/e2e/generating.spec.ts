// Generation in the loop, with the real models. Nothing here depends on what a seed draws.
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import type { Asset } from '../../app/asset/schema.ts';
import { expect, test } from '../support/studio.ts';
import { button, editedMark, pane, savedAsset, type, withFile } from './designer.ts';

const GENERATING = { timeout: 180_000 };
const boxOf = async (locator: Locator) => (await locator.boundingBox())!;
const labelled = ({ parts }: Asset, label: string) => parts.filter((part) => part.label === label);
const allBut = ({ parts }: Asset, id: string) => parts.filter((part) => part.id !== id);

test.describe.configure({ timeout: 480_000 });

test('a prompted cabinet has one part reshaped, another placed, and variations drawn', async ({ studio, page }) => {
  const path = join(studio.folder, 'cabinet.arthron');
  const gallery = page.getByRole('group', { name: 'Candidates' });
  const tiles = gallery.getByRole('button');
  const choose = (name: string) => page.getByRole('treeitem', { name, exact: true }).click();
  async function saved() {
    await studio.command('save');
    await expect(editedMark(studio)).toBeHidden();
    return savedAsset(path);
  }
  await page.setViewportSize({ width: 1280, height: 720 });

  await test.step('the prompt is read as it is typed', async () => {
    await type(studio, 'Count', 2);
    await page.getByRole('textbox', { name: 'Prompt' }).fill('oak cabinet, 2 doors, 1 drawer, 90 cm wide, sparkly');
    const reading = page.getByRole('status', { name: 'Prompt as read' });
    for (const words of [/oak/i, /cabinet/i, '2 doors', '1 drawer', /90 cm|0\.9 m|900 mm/, 'Ignored: sparkly'])
      await expect(reading).toContainText(words);
    await page.keyboard.press('Enter');
    await expect(tiles).toHaveCount(2, GENERATING);
    await expect(button(studio, 'Generate more')).toBeVisible();
  });

  await expect(gallery.getByRole('button', { pressed: true })).toHaveCount(1);
  await type(studio, 'Asset name', 'cabinet');
  await withFile(studio, 'save', path);
  await expect(editedMark(studio)).toBeHidden();
  const first = await savedAsset(path);
  expect([labelled(first, 'door').length, labelled(first, 'drawer').length]).toEqual([2, 1]);
  const [drawer] = labelled(first, 'drawer');
  await choose(drawer.name);

  await test.step('a small window leaves room for the gallery and the bars', async () => {
    const [panel, { y }] = [await boxOf(pane(studio, 'Generate')), await boxOf(gallery)];
    expect(panel.y + panel.height - y).toBeGreaterThan(300);
    const [stage, bar] = [await boxOf(page.getByRole('main')), await boxOf(page.locator('.regenerate-bar'))];
    expect(bar.x).toBeGreaterThan(stage.x);
    expect(bar.height).toBeLessThan(48);
  });

  await test.step('a new shape for the drawer alone', async () => {
    await button(studio, 'New Shape for Part').click();
    await expect(button(studio, `Undo Reshape ${drawer.name}`)).toBeVisible(GENERATING);
    const reshaped = await saved();
    expect(allBut(reshaped, drawer.id)).toEqual(allBut(first, drawer.id));
    expect(labelled(reshaped, 'drawer')).toMatchObject([{ id: drawer.id, box: drawer.box, joint: drawer.joint }]);
    expect(labelled(reshaped, 'drawer')[0].visuals).not.toEqual(drawer.visuals);
  });

  await test.step('the model places a blank part where the drawer has left room', async () => {
    await button(studio, 'Delete').click();
    await studio.command('addBlank');
    const before = await saved();
    const blank = before.parts.find(({ visuals }) => visuals.length === 0)!;
    await button(studio, 'Let the Model Place Part').click();
    await expect(button(studio, `Undo Place ${blank.name}`).or(page.getByRole('alert'))).toBeVisible(GENERATING);
    expect(await page.getByRole('alert').allInnerTexts()).toEqual([]);
    const after = await saved();
    expect(allBut(after, blank.id)).toEqual(allBut(before, blank.id));
    const placed = after.parts.find(({ id }) => id === blank.id)!;
    expect(placed.visuals.length).toBeGreaterThan(0);
    expect(placed.box).not.toEqual(blank.box);
  });

  await test.step('variations fill the gallery, and leave the document alone', async () => {
    const before = await tiles.allInnerTexts();
    await page.getByRole('slider', { name: 'Strength' }).press('ArrowLeft');
    await expect(pane(studio, 'Generate')).toContainText('35%');
    await button(studio, 'More like this').click();
    await expect.poll(() => tiles.allInnerTexts()).not.toEqual(before);
    await expect(tiles).toHaveCount(2, GENERATING);
    await expect(gallery.locator('canvas').first()).toBeVisible();
    await expect(gallery.getByRole('button', { pressed: true })).toHaveCount(0);
    await expect(page).toHaveTitle('cabinet.arthron – Arthron');
    await page.setViewportSize({ width: 1920, height: 1080 });
    await expect(button(studio, 'cabinet')).toBeVisible();
  });
});
