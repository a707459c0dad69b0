import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { runCli } from '../support/cli.ts';
import { expect, test } from '../support/studio.ts';

const MARKUP = '</script><img src=x onerror="window.ran=1">{{ shop }}';
const CHART = {
  name: `Jacket ${MARKUP}`,
  gender: 'Mens',
  tableHtml: `<table><tr><th>Size<th>Chest (cm)<th>Waist (cm)<th>Note<img src=x onerror="window.ran=1">
    <tr><td>M<td>92-100<td>78-88<td>&lt;b&gt;slim&lt;/b&gt;<tr><td>L<td>100-108<td>88-98<tr><td>XL<td>108-118<td>98-110</table>`,
  measurementGuide: { chest: MARKUP },
};

/** XL comes first, since its name holds the other's. */
const SIZES = ['M', 'XL', 'L'];
const SHOPS = {
  'Shopify, buttons': `<fieldset><legend>Cup</legend><label><input type=radio name=Cup-1 value=L>L</label></fieldset>
    <fieldset><legend>Size</legend>${SIZES.map((size) => `<label><input type=radio name=Size-2 value=${size}>${size}</label>`).join('')}</fieldset>`,
  'Shopify, list': `<select name="options[Size]"><option>Medium<option>X-Large<option value=L>Large</select>`,
  WooCommerce: `<table class=variations><tr><td><select name=attribute_pa_size data-attribute_name=attribute_pa_size>
    <option value="">Choose an option${SIZES.map((size) => `<option value=${size.toLowerCase()}>${size}`).join('')}</select></table>`,
};

test('an imported guide is edited and sizes a person, and its widget gives the same answer in each shop', async ({
  studio,
  chromiumOnce,
}) => {
  const { page, folder, home } = studio;
  const file = join(folder, 'jacket.json');
  writeFileSync(file, JSON.stringify(CHART));
  await page.getByRole('navigation', { name: 'Workspace' }).getByRole('button', { name: 'Body' }).click();
  await page.getByRole('button', { name: 'Size', exact: true }).click();
  const [panel, dialog] = [page.getByRole('region', { name: 'Size', exact: true }), page.getByRole('dialog')];
  await studio.answerNativeDialog?.(file);
  await panel.getByRole('button', { name: 'Import' }).click();
  if (!studio.answerNativeDialog) await dialog.getByText('jacket.json').dblclick();
  await expect(dialog.getByLabel('Note of M')).toHaveValue('<b>slim</b>');
  await dialog.getByLabel('Chest (cm) of XL').fill('118-108');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(dialog.getByRole('alert')).toContainText('of size XL has "118-108"');
  await dialog.getByLabel('Chest (cm) of XL').fill('108–120');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(dialog).toBeHidden();

  await panel.getByLabel('Sex of the person').selectOption('male');
  for (const [label, text] of [
    ['Known height', '70 in'],
    ['Known mass', '180 lb'],
  ]) {
    await panel.getByLabel(label).fill(text);
    await page.keyboard.press('Enter');
  }
  await expect(panel.getByRole('row', { name: /^Chest/ })).toBeVisible();
  await expect(panel.getByRole('status')).toContainText('Size L');
  const answer = await panel.getByRole('status').textContent();

  const [{ id }] = JSON.parse(readFileSync(join(home, 'size-guides.json'), 'utf8')).guides;
  const { stdout: snippet } = await runCli(['size', '--widget', '--guide', id], { env: { ARTHRON_HOME: home } });
  expect(snippet).not.toContain('{{');
  // The desktop window would wait in the system's save dialog.
  if (!studio.answerNativeDialog) {
    await panel.getByRole('button', { name: 'Export' }).click();
    const download = page.waitForEvent('download');
    await dialog.getByRole('button', { name: 'Export' }).click();
    expect(readFileSync(await (await download).path(), 'utf8')).toBe(snippet);
  }
  expect(await page.evaluate(() => 'ran' in window)).toBe(false);

  const context = await (await chromiumOnce()).newContext({ offline: true });
  const shop = await context.newPage();
  const requests: string[] = [];
  shop.on('request', (request) => requests.push(request.url()));
  for (const [name, controls] of Object.entries(SHOPS)) {
    await shop.setContent(`<form onchange="this.dataset.heard = event.target.value">${controls}${snippet}</form>`);
    await shop.getByText('Find my size').click();
    const inInches = name !== 'WooCommerce';
    if (inInches) await shop.getByLabel('in, lb').check();
    await shop.getByLabel('Height').fill(inInches ? `5'10"` : '177,8');
    await shop.keyboard.press('Enter');
    await expect(shop.getByRole('status')).toHaveText('Weight is needed.');
    await shop.keyboard.type(inInches ? '180\n' : '81.64663\n');
    await expect(shop.getByRole('status'), name).toContainText(answer!);
    const form = shop.locator('body > form');
    await expect(form).toHaveAttribute('data-heard', /^l$/i);
    expect(await form.evaluate((each: HTMLFormElement) => [...new FormData(each).values()]), name).toEqual([
      expect.stringMatching(/^l$/i),
    ]);
  }
  await shop.getByText('Size chart').click();
  await expect(shop.getByRole('table', { name: CHART.name })).toContainText('<b>slim</b>');
  await expect(shop.getByText(MARKUP, { exact: true })).toBeVisible();
  expect((await new AxeBuilder({ page: shop }).include('[data-arthron-size]').analyze()).violations).toEqual([]);
  expect([requests, await shop.evaluate(() => 'ran' in window)]).toEqual([[], false]);
  await context.close();
});
