// The main job from end to end, with the real models. Its seeds count up from 1, so every run draws the same.
import { join } from 'node:path';
import { DEGREE } from '../../app/geometry/vector.ts';
import { expect, test, type Studio } from '../support/studio.ts';
import { button, checkStatus, editedMark, exportTo, field, loadExport, pane } from './designer.ts';
import { savedAsset, selectPart, spanOf, type, withFile } from './designer.ts';

const GENERATING = { timeout: 180_000 };
const tiles = ({ page }: Studio) => page.getByRole('button', { name: /^cabinet-\d+$/ });

test.describe.configure({ timeout: 480_000 });

async function generateCabinets(studio: Studio) {
  await button(studio, 'cabinet').click();
  await expect(button(studio, 'Generate more')).toBeVisible(GENERATING);
}

/** Opens candidates until one has a hinged door, and gives that door's name. */
async function findDoor(studio: Studio) {
  for (const tile of await tiles(studio).all()) {
    await tile.click();
    await expect(tile).toHaveAttribute('aria-pressed', 'true');
    await expect(pane(studio, 'Graph').getByRole('button').first()).toBeVisible();
    const doors = pane(studio, 'Graph').locator('[data-joint="revolute"]', { hasText: /^door_\d+$/ });
    if ((await doors.count()) > 0) return doors.first().innerText();
  }
  throw new Error('None of the cabinets has a door.');
}

test('a designer generates a cabinet, edits it, and exports it to MuJoCo', async ({ studio, page }) => {
  const project = join(studio.folder, 'hall.arthron');

  await test.step('pick cabinet, and see different candidates', async () => {
    await generateCabinets(studio);
    const pictures = () =>
      tiles(studio)
        .locator('canvas')
        .evaluateAll((all) => new Set(all.map((canvas) => (canvas as HTMLCanvasElement).toDataURL())).size);
    expect(await tiles(studio).count()).toBeGreaterThanOrEqual(4);
    await expect.poll(pictures, GENERATING).toBe(await tiles(studio).count());
    await expect(tiles(studio).first()).toHaveAttribute('aria-pressed', 'true');
    await expect(page.getByText(/^Running on \w+/)).toBeVisible();
  });

  const door = await findDoor(studio);
  await type(studio, 'Asset name', 'hall');
  await withFile(studio, 'save', project);
  await expect(editedMark(studio)).toBeHidden();
  const original = await savedAsset(project);

  await test.step('open the doors', async () => {
    const viewport = page.getByRole('img', { name: 'Viewport' });
    const closed = await viewport.screenshot();
    await button(studio, 'Open all').click();
    const swing = async () =>
      Math.abs(Number(await page.getByRole('slider', { name: door, exact: true }).inputValue()));
    await expect.poll(swing).toBeGreaterThanOrEqual(89.9);
    await expect.poll(async () => closed.equals(await viewport.screenshot())).toBe(false);
    await expect(editedMark(studio)).toBeHidden();
  });

  await selectPart(studio, door);
  const height = Math.round(Number(await field(studio, 'Size Z').inputValue())) - 20;

  await test.step('change a box and a hinge, and regenerate the shapes', async () => {
    await type(studio, 'Size Z', height);
    await type(studio, 'Range to', 75);
    await studio.command('save');
    await expect(editedMark(studio)).toBeHidden();
    const edited = await savedAsset(project);

    await button(studio, 'Regenerate shapes').click();
    await expect(button(studio, 'Undo Regenerate shapes')).toBeVisible(GENERATING);
    await studio.command('save');
    await expect(editedMark(studio)).toBeHidden();
    const regenerated = await savedAsset(project);
    const structureOf = ({ parts }: typeof edited) => parts.map(({ name, box, joint }) => ({ name, box, joint }));
    expect(structureOf(regenerated)).toEqual(structureOf(edited));
    expect(regenerated.parts.map((part) => part.visuals)).not.toEqual(edited.parts.map((part) => part.visuals));
  });

  await test.step('undo and redo', async () => {
    const steps = ['Regenerate shapes', `Change range of ${door}`, `Resize ${door}`];
    for (const step of steps) await button(studio, `Undo ${step}`).click();
    await studio.command('save');
    await expect(editedMark(studio)).toBeHidden();
    expect(await savedAsset(project)).toEqual(original);
    for (const step of steps.toReversed()) await button(studio, `Redo ${step}`).click();
  });

  await test.step('save, close and reopen', async () => {
    await studio.command('save');
    await expect(editedMark(studio)).toBeHidden();
    await studio.command('new');
    await expect(button(studio, 'Open a file…')).toBeVisible();
    await withFile(studio, 'open', project);
    await selectPart(studio, door);
    await expect(field(studio, 'Size Z')).toHaveValue(String(height));
    await expect(field(studio, 'Range to')).toHaveValue('75');
    await expect(checkStatus(studio)).toHaveText('Ready for simulation');
  });

  await test.step('export, and find the edits in MuJoCo', async () => {
    await exportTo(studio, join(studio.folder, 'out'));
    await expect(page.getByText('Exported hall')).toBeVisible();
    (await loadExport(join(studio.folder, 'out', 'hall', 'hall.xml'))).with((simulation) => {
      expect(simulation.model.njnt).toBe(original.parts.filter(({ joint }) => joint.type !== 'fixed').length);
      expect(simulation.model.jnt_range[2 * simulation.joint(door) + 1]).toBeCloseTo(75 * DEGREE, 4);
      simulation.set({});
      const [bottom, top] = spanOf(simulation, door, 2);
      expect(Math.abs(1000 * (top - bottom) - height)).toBeLessThan(5);
      simulation.set({ [door]: 60 * DEGREE });
      simulation.run(1);
      expect(Math.abs(simulation.value(door) / DEGREE - 60)).toBeLessThan(5);
    });
  });
});

test('regenerating what is unlocked keeps a locked box', async ({ studio }) => {
  await generateCabinets(studio);
  const door = await findDoor(studio);
  await selectPart(studio, door);
  const size = () => Promise.all([...'XYZ'].map((axis) => field(studio, `Size ${axis}`).inputValue()));
  const before = await size();
  await button(studio, 'Lock everything').click();
  await button(studio, 'Regenerate unlocked').click();
  await expect(button(studio, 'Undo Regenerate unlocked')).toBeVisible(GENERATING);
  await selectPart(studio, door);
  expect(await size()).toEqual(before);
  await expect(button(studio, 'Lock size')).toHaveAttribute('aria-pressed', 'true');
});

test('a long run can be cancelled, and choosing another candidate asks about edits', async ({ studio }) => {
  await type(studio, 'Count', 48);
  await button(studio, 'cabinet').click();
  await expect(tiles(studio).nth(1)).toBeVisible(GENERATING);
  await button(studio, 'Cancel').click();
  await expect(button(studio, 'Generate more')).toBeVisible();

  await type(studio, 'Asset name', 'mine');
  await tiles(studio).nth(1).click();
  await button(studio, 'Cancel').click();
  await expect(field(studio, 'Asset name')).toHaveValue('mine');
  await tiles(studio).nth(1).click();
  await button(studio, 'Discard changes').click();
  await expect(field(studio, 'Asset name')).toHaveValue(/^cabinet-\d+$/);
});
