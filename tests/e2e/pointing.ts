// Pointing at things in the viewport. Places are measured from what is drawn, so no test depends on the window's size.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { writeProject } from '../../app/asset/project.ts';
import type { Asset } from '../../app/asset/schema.ts';
import { expect, type Studio } from '../support/studio.ts';
import { withFile } from './designer.ts';

export type Spot = [number, number];

export const viewportOf = (page: Page) => page.getByRole('img', { name: 'Viewport' });
export const readout = (page: Page) => page.getByRole('status', { name: 'Read-out' });
export const boxMark = (page: Page, part: string) => page.locator(`.box-mark[data-part="${part}"]`);

export async function openAsset(studio: Studio, asset: Asset) {
  const path = join(studio.folder, `${asset.name}.arthron`);
  await writeFile(path, writeProject(asset));
  await withFile(studio, 'open', path);
  await expect(studio.page.locator('.compass')).toBeVisible({ timeout: 120_000 });
  await viewportOf(studio.page).focus();
  return path;
}

/** Round a shape of the viewport's flat layer, without its stroke, in the page's pixels. */
export function outlineOf(page: Page, selector: string) {
  return page.locator(selector).evaluate((shape: SVGGraphicsElement) => {
    const [{ x, y, width, height }, { e, f }] = [shape.getBBox(), shape.getScreenCTM()!];
    return { left: x + e, top: y + f, width, height };
  });
}

export async function middleOf(page: Page, selector: string): Promise<Spot> {
  const { left, top, width, height } = await outlineOf(page, selector);
  return [left + width / 2, top + height / 2];
}

export const handleOf = (page: Page, name: string) =>
  middleOf(page, `[data-handle="${name}"] :is(.head, .knob, .patch)`);

/** In a standard view, a ruler made from a part's box, whose width and centre on screen are given in millimetres. */
export async function rulerOn(page: Page, part: string, width: number, [x0, y0]: Spot) {
  const selector = `.box-mark[data-part="${part}"]`;
  const [scale, [left, top]] = [(await outlineOf(page, selector)).width / width, await middleOf(page, selector)];
  return {
    scale,
    at: (x: number, y: number): Spot => [left + (x - x0) * scale, top - (y - y0) * scale],
    from: ([x, y]: Spot, right: number, up: number): Spot => [x + right * scale, y - up * scale],
  };
}

/** Leaves the button down. */
export async function hold(page: Page, ...[start, ...path]: Spot[]) {
  await page.mouse.move(...start);
  await page.mouse.down();
  for (const spot of path) await page.mouse.move(...spot);
}

export async function drag(page: Page, ...path: Spot[]) {
  await hold(page, ...path);
  await page.mouse.up();
}

export async function expectAccessible(page: Page, ...selectors: string[]) {
  // Electron cannot open the second page that axe would otherwise use.
  const axe = new AxeBuilder({ page }).setLegacyMode();
  for (const selector of selectors) axe.include(selector);
  const { violations } = await axe.analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
}
