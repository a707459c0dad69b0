import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { bodyAsset } from '../../app/bodies/body-asset.ts';
import { shippedBody } from '../support/body.ts';
import { personBvh } from '../support/skinned.ts';
import { expect, test } from '../support/studio.ts';
import { button, field, savedAsset, type } from './designer.ts';
import { expectAccessible, hold, middleOf, openAsset, outlineOf, readout, type Spot } from './pointing.ts';

test('a bone is picked and posed as one undo step, and a frame of a BVH clip is kept as the pose', async ({
  studio,
  page,
}) => {
  const path = await openAsset(studio, bodyAsset(await shippedBody()));
  const undo = page.getByRole('button', { name: /^Undo/ });
  const arms = async () => (await outlineOf(page, '.bones.plain .knobs')).width;

  await test.step('a click on the flesh selects its bone, which a drag then swings', async () => {
    await studio.command('viewFront');
    await studio.command('showSkeleton');
    const { left, top, width, height } = await outlineOf(page, '.bones.plain .knobs');
    await studio.command('showSkeleton');
    const shin: Spot = [left + width / 2 + 0.11 * height, top + 0.83 * height];
    await page.mouse.click(...shin);
    await expect(page.locator('[data-handle="Swing"]')).toBeAttached();
    const before = await middleOf(page, '.bones.selected .halo');
    const grip: Spot = [shin[0] + 0.005 * height, top + 0.9 * height];
    await hold(page, grip, [grip[0] + 20, grip[1]], [grip[0] + 80, grip[1] - 20]);
    await expect(readout(page)).toHaveText(/^left_shin \d/);
    await page.mouse.up();
    expect((await middleOf(page, '.bones.selected .halo'))[0]).toBeGreaterThan(before[0] + 15);
    await expect(undo).toHaveAccessibleName('Undo Pose left_shin');
    await undo.click();
    await expect(undo).toBeDisabled();
  });

  await test.step('a clip plays, is scrubbed, and gives the pose', async () => {
    await page.keyboard.press('Escape');
    await studio.command('showSkeleton');
    const motion = join(studio.folder, 'drop.bvh');
    await writeFile(motion, personBvh([{}, {}, { LeftArm: [-85, 0, 0], RightArm: [85, 0, 0] }]));
    await studio.answerNativeDialog?.(motion);
    await button(studio, 'Import BVH…').click();
    if (!studio.answerNativeDialog) {
      await expect(field(studio, 'Folder')).not.toHaveValue('');
      await type(studio, 'File name', motion);
    }
    await button(studio, 'Pause clip').click();
    const frame = page.getByRole('slider', { name: 'Frame' });
    await frame.fill('1');
    await frame.fill('0');
    const spread = await arms();
    await frame.fill('2');
    await expect.poll(arms).toBeLessThan(0.5 * spread);
    await expectAccessible(page, '.timeline');
    await button(studio, 'Keep as pose').click();
    await studio.command('save');
    await expect
      .poll(async () => Object.keys((await savedAsset(path)).stance?.rotations ?? {}))
      .toContain('left_upper_arm');
    expect((await savedAsset(path)).clips?.map(({ name }) => name)).toEqual(['drop']);
  });
});
