// Editing a known project, which needs no model.
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from '../support/studio.ts';
import { button, checkStatus, editedMark, exportTo, field, loadExport, openSideboard, pane } from './designer.ts';
import { savedAsset, selectPart, spanOf, type, withFile } from './designer.ts';

test('a door that is shortened and hinged at the bottom folds down in MuJoCo', async ({ studio, page }) => {
  await openSideboard(studio);
  await selectPart(studio, 'door_1');
  await type(studio, 'Size Z', '500,0');
  await button(studio, 'bottom').click();
  await type(studio, 'Range to', 90);
  await expect(checkStatus(studio)).toHaveText('Ready for simulation');
  await exportTo(studio, studio.folder);
  await expect(page.getByText('Exported sideboard')).toBeVisible();

  (await loadExport(join(studio.folder, 'sideboard', 'sideboard.xml'))).with((simulation) => {
    const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 3));
    simulation.set({ door_1: 0 });
    expect(spanOf(simulation, 'door_1', 2)).toEqual(near(0.15, 0.65));
    simulation.set({ door_1: simulation.model.jnt_range[2 * simulation.joint('door_1') + 1] });
    expect(spanOf(simulation, 'door_1', 1)).toEqual(near(-0.72, -0.22));
  });
});

test('the viewport and the graph share a selection, which orbiting leaves alone', async ({ studio, page }) => {
  await openSideboard(studio);
  await selectPart(studio, 'drawer_2');
  await studio.command('frame');
  const viewport = page.getByRole('img', { name: 'Viewport' });
  const { x, y, width, height } = (await viewport.boundingBox())!;
  await pane(studio, 'Graph').click({ position: { x: 8, y: 60 } });
  await expect(field(studio, 'Asset name')).toBeVisible();

  await viewport.click();
  const drawer = pane(studio, 'Graph').getByRole('button', { name: 'drawer_2' });
  await expect(drawer).toHaveAttribute('aria-pressed', 'true');

  await selectPart(studio, 'door_1');
  const before = await viewport.screenshot();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down({ button: 'middle' });
  await page.mouse.move(x + width / 2 + 40, y + height / 2, { steps: 2 });
  await page.mouse.up({ button: 'middle' });
  await expect.poll(async () => before.equals(await viewport.screenshot())).toBe(false);
  await expect(field(studio, 'Part name')).toHaveValue('door_1');
});

test('posing is no edit, and follows a range that is narrowed', async ({ studio, page }) => {
  await openSideboard(studio);
  const slider = page.getByRole('slider', { name: 'drawer_1' });
  await slider.press('End');
  await expect(slider).toHaveAttribute('aria-valuetext', '300 mm');
  await expect(button(studio, 'Undo')).toBeDisabled();
  await selectPart(studio, 'drawer_1');
  await type(studio, 'Range to', 120);
  await expect(slider).toHaveAttribute('aria-valuetext', '120 mm');
  await studio.command('closeAll');
  await expect(slider).toHaveAttribute('aria-valuetext', '0 mm');
});

test('every field of the inspector reaches the saved file', async ({ studio, page }) => {
  const path = await openSideboard(studio);
  await selectPart(studio, 'door_1');
  await type(studio, 'Part name', '<b>Tür</b> & co');
  await page.getByRole('combobox', { name: 'Parent' }).selectOption({ label: 'drawer_2' });
  await page.getByRole('combobox', { name: 'Joint type' }).selectOption('prismatic');
  await type(studio, 'Rotation Z', 90);
  await type(studio, 'Centre X', -250);
  await type(studio, 'Axis Z', 1);
  await type(studio, 'Pivot Y', -100);
  await button(studio, 'Lock pivot').click();
  await type(studio, 'Range from', -10);
  await expect(pane(studio, 'Graph')).toContainText('<b>Tür</b> & co');
  await studio.command('save');
  await expect(editedMark(studio)).toBeHidden();
  const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 3));
  expect((await savedAsset(path)).parts.at(-1)).toMatchObject({
    name: '<b>Tür</b> & co',
    parent: 'id-drawer_2',
    box: { position: near(-0.25, -0.2235, 0.4), rotation: near(0, 0, Math.SQRT1_2, Math.SQRT1_2) },
    joint: { type: 'prismatic', axis: near(0, 0, 1), pivot: near(-0.2535, -0.1, 0.4), range: near(-0.01, 0.447) },
    locks: ['pivot'],
  });
});

test('closing with unsaved changes asks first, and can save them', async ({ studio }) => {
  const path = await openSideboard(studio);
  await type(studio, 'Asset name', 'hall');
  await studio.command('new');
  await button(studio, 'Cancel').click();
  await expect(field(studio, 'Asset name')).toHaveValue('hall');
  await studio.command('new');
  await studio.page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await expect(button(studio, 'Open a file…')).toBeVisible();
  expect((await savedAsset(path)).name).toBe('hall');
});

test('an exported URDF opens again, and is saved as a project', async ({ studio, page }) => {
  await openSideboard(studio);
  await exportTo(studio, studio.folder);
  await expect(page.getByText('Exported sideboard')).toBeVisible();
  await studio.command('new');
  await withFile(studio, 'open', join(studio.folder, 'sideboard', 'sideboard.urdf'));
  await selectPart(studio, 'drawer_1');
  await type(studio, 'Range to', 200);
  await withFile(studio, 'save', join(studio.folder, 'copy.arthron'));
  await expect(editedMark(studio)).toBeHidden();
  const { parts } = await savedAsset(join(studio.folder, 'copy.arthron'));
  expect(parts.find((part) => part.name === 'drawer_1')?.joint.range).toEqual([0, 0.2]);
});

test.describe('in a browser tab', () => {
  test.beforeEach(({ studio }) => test.skip(studio.answerNativeDialog !== undefined, 'Electron has native ones'));

  test('the menu bar and the file dialog save a copy, and ask before replacing a file', async ({ studio, page }) => {
    const path = await openSideboard(studio);
    await mkdir(join(studio.folder, 'copies'));
    const saveAs = async () => {
      await page.getByRole('menuitem', { name: 'File' }).click();
      await page.getByRole('menuitem', { name: /^Save As/ }).click();
    };
    await type(studio, 'Asset name', 'hall');
    await saveAs();
    await button(studio, 'copies').click();
    await type(studio, 'File name', 'second');
    await expect(page).toHaveTitle('second.arthron – Arthron');
    expect((await savedAsset(join(studio.folder, 'copies', 'second.arthron'))).name).toBe('hall');

    await saveAs();
    await button(studio, 'Up one folder').click();
    await button(studio, 'sideboard.arthron').click();
    await field(studio, 'File name').press('Enter');
    await expect(page.getByRole('alert')).toHaveText('sideboard.arthron already exists. Replace it?');
    expect((await savedAsset(path)).name).toBe('sideboard');
    await button(studio, 'Replace').click();
    await expect(page).toHaveTitle('sideboard.arthron – Arthron');
    expect((await savedAsset(path)).name).toBe('hall');
  });

  test('saving takes what is still being typed, and leaving with edits asks first', async ({ studio, page }) => {
    const path = await openSideboard(studio);
    await field(studio, 'Asset name').fill('half typed');
    await page.keyboard.press('ControlOrMeta+s');
    await expect.poll(async () => (await savedAsset(path)).name).toBe('half typed');

    await field(studio, 'Asset name').click();
    await type(studio, 'Asset name', 'unsaved');
    const asked = page.waitForEvent('dialog');
    await page.close({ runBeforeUnload: true });
    expect((await asked).type()).toBe('beforeunload');
    await (await asked).dismiss();
  });
});
