import { AxeBuilder } from '@axe-core/playwright';
import { cabinet, inked, png } from '../support/sketches.ts';
import { expect, test } from '../support/studio.ts';

test('a drawing is sketched, dropped, pasted and chosen, and read as it changes', async ({ page }) => {
  await page.setViewportSize({ width: 1000, height: 700 });
  await page.getByRole('button', { name: 'Generate from a Drawing' }).click();
  const dialog = page.getByRole('dialog', { name: 'Draw the front' });
  const [pad, status] = [dialog.getByRole('application'), dialog.getByRole('status')];
  const button = (name: string) => dialog.getByRole('button', { name, exact: true });
  await expect(button('Use drawing')).toBeDisabled();

  const { x, y } = (await pad.boundingBox())!;
  async function stroke(fromX: number, fromY: number, toX = fromX, toY = fromY) {
    await page.mouse.move(x + fromX, y + fromY);
    await page.mouse.down();
    await page.mouse.move(x + toX, y + toY);
    await page.mouse.up();
  }
  await button('Rectangle').click();
  await stroke(150, 50, 450, 380);
  await button('Pen').click();
  await stroke(148, 140, 453, 143);
  await stroke(270, 95, 330, 96);
  await stroke(300, 141, 302, 383);
  await stroke(282, 250);
  await stroke(320, 252);
  await expect(status).toHaveText('2 doors 1 drawer');
  await button('Clear').click();
  await expect(status).toBeEmpty();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(status).toHaveText('2 doors 1 drawer');
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);

  await button('Clear').click();
  await button('Rectangle').click();
  await pad.focus();
  for (const key of ['Space', ...Array(2).fill('Shift+ArrowRight'), ...Array(4).fill('Shift+ArrowUp'), 'Space'])
    await page.keyboard.press(key);
  await expect(status).toHaveText('1 door 0 drawers');

  function pictureOf(plan: string) {
    const { width, height, shape } = cabinet(plan);
    return png(inked(width, height, shape));
  }
  const give = (type: 'drop' | 'paste', name: string, bytes: Uint8Array) =>
    pad.evaluate(
      (element, { type, name, bytes }) => {
        const data = new DataTransfer();
        data.items.add(new File([Uint8Array.from(bytes)], name));
        const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
        element.dispatchEvent(type === 'drop' ? new DragEvent(type, init) : new ClipboardEvent(type, init));
      },
      { type, name, bytes: [...bytes] },
    );
  await give('drop', 'chest.png', pictureOf('w/w/w'));
  await expect(status).toHaveText('0 doors 3 drawers');
  await give('drop', 'robot.urdf', Buffer.from('<robot name="a"><link name="b"/></robot>'));
  await expect(dialog.getByRole('alert')).toContainText('robot.urdf is damaged, or is not a PNG or JPEG');
  await expect(status).toHaveText('0 doors 3 drawers');
  await give('paste', 'image.png', pictureOf('ww/rl'));
  await expect(status).toHaveText('2 doors 2 drawers');
  const choosing = page.waitForEvent('filechooser');
  await button('Choose picture…').click();
  await (await choosing).setFiles({ name: 'a.png', mimeType: 'image/png', buffer: Buffer.from(pictureOf('www/rll')) });
  await expect(status).toHaveText('3 doors 3 drawers');

  await button('Use drawing').click();
  await expect(dialog).toBeHidden();
  await expect(page.getByRole('img', { name: 'Your drawing' })).toBeVisible();
});
