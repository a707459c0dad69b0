// The Measure panel, with the real body model and landmark network.
import { join } from 'node:path';
import { expect, test } from '../support/studio.ts';
import { button, field, type } from './designer.ts';

test('a body is made from numbers, measured, and compared with its own landmarks', async ({ studio, page }) => {
  const mode = (name) => page.getByRole('radiogroup', { name: 'Measuring' }).getByText(name, { exact: true }).click();
  const cells = (name) => page.getByRole('row', { name }).getByRole('cell');
  await studio.command('bodyWorkspace');
  await mode('Fit');
  await type(studio, 'Wanted height', 170);
  await expect(page.getByText('Did you mean 170 cm?')).toBeVisible();
  await type(studio, 'Wanted height', '170 cm');
  await type(studio, 'Wanted waist circumference', 800);
  await type(studio, 'Wanted wrist circumference', 340);
  await button(studio, 'Make body').click();
  await expect(page.getByText('Wrist circumference could not be made 340 mm')).toBeVisible();
  await type(studio, 'Wanted wrist circumference', 155);
  await button(studio, 'Fit body').click();
  await expect(cells('Wrist girth').first()).toHaveText('155');

  await mode('Values');
  await expect(cells('Waist girth')).toHaveText(/^(799|800|801)$/);
  await button(studio, 'Add your own…').click();
  await field(studio, 'Name').fill('High hip');
  await type(studio, 'Shift', -60);
  await button(studio, 'Add').click();
  await expect(cells('High hip')).toHaveText(/^[89]\d\d$/);

  // The desktop window asks where a download goes.
  if (studio.answerNativeDialog) return;
  const path = join(studio.folder, 'marks.csv');
  const [download] = await Promise.all([page.waitForEvent('download'), button(studio, 'Export landmarks…').click()]);
  await download.saveAs(path);
  await mode('Compare');
  await button(studio, 'Choose file…').click();
  await expect(field(studio, 'Folder')).not.toHaveValue('');
  await type(studio, 'File name', path);
  await expect(page.getByText('Estimated from landmarks')).toBeVisible();
  await expect(cells(/^P ?Height/).nth(1)).toHaveText(/^1(6[6-9]|7[0-3])\d$/);
});
