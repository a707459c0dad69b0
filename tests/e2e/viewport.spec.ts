import type { Page } from '@playwright/test';
import { decode, encode } from 'fast-png';
import type { Asset, Visual } from '../../app/asset/schema.ts';
import { DEGREE, rotationAbout } from '../../app/geometry/vector.ts';
import { mechanism } from '../support/mechanism.ts';
import { expect, test } from '../support/studio.ts';
import { button, editedMark, savedAsset, type } from './designer.ts';
import {
  boxMark,
  drag,
  expectAccessible,
  handleOf,
  hold,
  middleOf,
  openAsset,
  outlineOf,
  readout,
  rulerOn,
  viewportOf,
  type Spot,
} from './pointing.ts';
import { sideboard } from './sideboard.ts';

const near = (values: number[], digits = 6) => values.map((value) => expect.closeTo(value, digits));
const slider = (page: Page, name: string) => page.getByRole('slider', { name, exact: true });
const valueOf = async (page: Page, name: string) => Number(await slider(page, name).inputValue());

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

test('handles and arrow keys edit boxes and joints, one undo step a drag', async ({ studio, page }) => {
  const path = await openAsset(studio, sideboard());
  const undo = page.getByRole('button', { name: /^Undo/ });
  await press(page, 'Digit1', 'KeyB');
  const front = await rulerOn(page, 'body_1', 800, [0, 360]);
  await press(page, 'KeyB');

  await test.step('move: a face catches, Ctrl lets go of it, and Escape takes it all back', async () => {
    await page.mouse.move(...front.at(-200, 250));
    await expect(boxMark(page, 'door_1')).toHaveClass(/hovered/);
    await page.mouse.click(...front.at(-200, 250));
    await press(page, 'KeyW');
    const arrow = await handleOf(page, 'Move Z');
    await hold(page, arrow, front.from(arrow, 0, 25));
    await expect(readout(page)).toHaveText('Z 422 mmSnapped to body_1');
    await expect(page.locator('.snapped')).toBeAttached();
    await page.keyboard.down('Control');
    await expect(readout(page)).toHaveText(/^Z 42[456](\.\d)? mm$/);
    await page.keyboard.up('Control');
    await press(page, 'Escape');
    await page.mouse.up();
    await expect(undo).toBeDisabled();

    await drag(page, arrow, front.from(arrow, 0, 60), front.from(arrow, 0, 25));
    await expect(undo).toHaveAccessibleName('Undo Move door_1');
    await studio.command('undo');
    await expect(undo).toBeDisabled();
    await studio.command('redo');
  });

  await test.step('resize and rotate', async () => {
    await press(page, 'KeyS');
    const foot = await handleOf(page, 'Resize -Z');
    await drag(page, foot, front.from(foot, 0, 96));
    await expect(undo).toHaveAccessibleName('Undo Resize door_1');

    await page.mouse.click(...front.at(300, 180));
    await button(studio, 'Rotate Tool').click();
    const [x, y] = front.at(200, 250);
    const onRing = (degrees: number): Spot => [
      x + 76 * Math.cos(degrees * DEGREE),
      y - 76 * Math.sin(degrees * DEGREE),
    ];
    await drag(page, onRing(45), onRing(76));
    await expect(undo).toHaveAccessibleName('Undo Rotate drawer_2');
  });

  await test.step('two parts at once, by keyboard', async () => {
    await press(page, 'KeyW');
    await page.keyboard.down('Shift');
    await page.mouse.click(...front.at(340, 660));
    await page.keyboard.up('Shift');
    await expect(page.locator('.box-mark.selected')).toHaveCount(2);
    await press(page, 'Shift+ArrowRight');
    await expect(undo).toHaveAccessibleName('Undo Move 2 parts');
  });

  await test.step('the axis, the limits and the pivot', async () => {
    await page.mouse.click(...front.at(-300, 600));
    await press(page, 'KeyJ', 'Digit7');
    const [top, pivot] = [await rulerOn(page, 'door_1', 396, [-200, -223.5]), await handleOf(page, 'Pivot')];
    const turned = ([x, y]: Spot, degrees: number): Spot => {
      const [dx, dy, cos, sin] = [x - pivot[0], y - pivot[1], Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];
      return [pivot[0] + dx * cos - dy * sin, pivot[1] + dx * sin + dy * cos];
    };
    const lower = await handleOf(page, 'Lower limit');
    await hold(page, lower, turned(lower, -20));
    await expect(slider(page, 'door_1')).toHaveAttribute('aria-valuetext', /^[-−]20°$/);
    await page.mouse.up();
    await expect(slider(page, 'door_1')).toHaveAttribute('aria-valuetext', '0°');
    await drag(page, pivot, top.from(pivot, 198, 0));

    await press(page, 'Digit1');
    const [tip, [x, y]] = [await handleOf(page, 'Axis'), await handleOf(page, 'Pivot')];
    await drag(page, tip, [x + 150, y - 7]);
    await expect(undo).toHaveAccessibleName('Undo Set axis of door_1');
  });

  await studio.command('save');
  await expect(editedMark(studio)).toBeHidden();
  const [, door, upper, lower] = (await savedAsset(path)).parts;
  expect(door.box).toMatchObject({ position: near([-0.2, -0.2235, 0.47]), size: near([0.396, 0.043, 0.5]) });
  expect(door.joint).toMatchObject({ axis: [1, 0, 0], range: near([-20 * DEGREE, 1.9]) });
  expect(door.joint.pivot.slice(0, 2)).toEqual(near([-0.2, -0.22]));
  expect(lower.box.rotation).toEqual(near(rotationAbout([0, 1, 0], -30 * DEGREE)));
  // Ten steps of the grid, which follows the size of the window.
  expect([0.25, 0.3, 0.4]).toContainEqual(expect.closeTo(upper.box.position[0], 6));
  expect(lower.box.position[0]).toBeCloseTo(upper.box.position[0], 6);
});

/** The mechanism with two open sheets before its base: a picture, red above blue, and green vertices facing away. */
function decorated(): Asset {
  const asset = mechanism();
  const sheet = (x: number, indices: number[], extra: object, material: string): Visual => ({
    position: [x, -0.151, 0],
    rotation: [0, 0, 0, 1],
    material,
    geometry: {
      kind: 'mesh',
      positions: Float32Array.of(0, 0, -0.05, 0.2, 0, -0.05, 0.2, 0, 0.05, 0, 0, 0.05),
      indices: Uint32Array.from(indices),
      ...extra,
    },
  });
  const rows = Uint8Array.of(255, 0, 0, 255, 0, 0, 0, 0, 255, 0, 0, 255);
  const white = { ...asset.materials[0], name: 'white', color: [1, 1, 1], grain: undefined } as Asset['materials'][0];
  const texture = { format: 'png' as const, bytes: encode({ width: 1, height: 4, channels: 3, data: rows }) };
  asset.materials.push(white, { ...white, name: 'picture', texture });
  asset.parts[0].visuals.push(
    sheet(-0.1, [0, 1, 2, 0, 2, 3], { uvs: Float32Array.of(0, 1, 1, 1, 1, 0, 0, 0) }, 'picture'),
    sheet(0.2, [0, 2, 1, 0, 3, 2], { colors: new Float32Array(12).map((_, i) => Number(i % 3 === 1)) }, 'white'),
  );
  return asset;
}

async function picture(page: Page) {
  const clip = (await viewportOf(page).boundingBox())!;
  const { data, width, channels } = decode(await page.screenshot({ clip, scale: 'css' }));
  return ([x, y]: Spot) => {
    const start = channels * (Math.round(y - clip.y) * width + Math.round(x - clip.x));
    return [...data.subarray(start, start + 3)];
  };
}

const strongest = (colour: number[]) =>
  ['red', 'green', 'blue'].find((_, k) => colour.every((other, j) => j === k || colour[k] > other + 60));

test('imported looks, overlays, and posing by mouse and keyboard', async ({ studio, page }) => {
  await openAsset(studio, decorated());
  await press(page, 'Digit1', 'KeyB');
  await expect(page.locator('.box-mark')).toHaveCount(9);
  const front = await rulerOn(page, 'base', 1000, [0, 50]);

  await test.step('textures, vertex colours and the backs of open meshes', async () => {
    const spots = [front.at(0, 75), front.at(0, 25), front.at(300, 50)];
    await expect
      .poll(async () => spots.map(await picture(page)).map(strongest), { timeout: 120_000 })
      .toEqual(['red', 'blue', 'green']);
  });

  await test.step('a child leads its door, a mimic its source, and a loose body goes anywhere', async () => {
    await drag(page, front.at(-320, 230), front.at(-430, 230));
    await expect.poll(() => valueOf(page, 'door')).toBeGreaterThan(55);
    await hold(page, front.at(-80, 140), front.at(-80, 200));
    await expect(readout(page)).toHaveText(/^slider 1[12]\d/);
    await press(page, 'Escape');
    await page.mouse.up();
    expect(await valueOf(page, 'slider')).toBe(0);
    await drag(page, front.at(400, 125), front.at(400, 300));
    expect(await middleOf(page, '.box-mark[data-part="brick"]')).toEqual(near(front.at(400, 300), -0.5));
    await page.mouse.click(...front.at(60, 125));
    await press(page, 'Shift+ArrowUp', 'ArrowDown');
    await expect(slider(page, 'cap')).toHaveAttribute('aria-valuetext', '45°');
    await expect(editedMark(studio)).toBeHidden();
  });

  await test.step('overlays', async () => {
    await press(page, 'Escape');
    const spots = [front.at(-300, 50), front.at(-350, 380)];
    const before = spots.map(await picture(page));
    await button(studio, 'Overlays').press('Enter');
    for (const name of ['Colliders', 'Centres of Mass', 'Swept Range'])
      await page.getByRole('menuitemcheckbox', { name }).press('Enter');
    await expect(page.getByRole('menuitemcheckbox', { name: 'Swept Range' })).toBeChecked();
    await expectAccessible(page, '.viewport', '.viewport-bar', '[role="menu"]');
    await press(page, 'Escape');
    await expect(page.locator('.centre')).toHaveCount(10);
    const [solid, swept] = spots.map(await picture(page));
    expect(solid[0]).toBeLessThan(before[0][0] - 10);
    expect(swept).not.toEqual(before[1]);
  });

  await test.step('in X-ray a second click reaches the part behind, and F frames it', async () => {
    await viewportOf(page).focus();
    await press(page, 'KeyK', 'Shift+KeyJ', 'KeyX', 'Digit7');
    await expect(button(studio, 'X-Ray')).toHaveAttribute('aria-pressed', 'true');
    const cap = await middleOf(page, '.box-mark[data-part="cap"]');
    for (const part of ['cap', 'base', 'cap']) {
      await page.mouse.click(...cap);
      await expect(boxMark(page, part)).toHaveClass(/selected/);
    }
    await press(page, 'KeyF');
    const { height } = await outlineOf(page, '.box-mark[data-part="cap"]');
    expect(height).toBeGreaterThan(0.6 * (await viewportOf(page).boundingBox())!.height);
  });
});

test('simulation: start from the pose, pull, pause, reset, edit, and diverge', async ({ studio, page }) => {
  await openAsset(studio, mechanism());
  await press(page, 'Digit1', 'KeyB');
  const front = await rulerOn(page, 'base', 1000, [0, 50]);
  const heightOf = async (part: string) =>
    (front.at(0, 0)[1] - (await middleOf(page, `.box-mark[data-part="${part}"]`))[1]) / front.scale;
  const clock = page.getByRole('timer', { name: 'Simulated time' });
  const slowly = { timeout: 120_000 };

  await drag(page, front.at(400, 125), front.at(400, 300));
  await press(page, 'Space', 'Space');
  await expect(clock).toHaveText('0.0 s', slowly);
  await expect(page.getByText(/Floor added/)).toBeVisible();
  expect(await heightOf('brick')).toBeCloseTo(300, -1);
  await expectAccessible(page, '.viewport', '.viewport-bar');

  await button(studio, 'Play').click();
  await expect.poll(() => heightOf('brick'), slowly).toBeCloseTo(120, -1);
  await expect(page.locator('.contact').first()).toBeAttached();

  await hold(page, front.at(-80, 140), front.at(-80, 220));
  await expect.poll(() => heightOf('follower'), slowly).toBeGreaterThan(205);
  await page.mouse.up();
  await press(page, 'Space', 'Shift+Space');
  await expect(clock).toHaveText('0.0 s');
  expect(await heightOf('follower')).toBeCloseTo(140, -1);
  await expect(editedMark(studio)).toBeHidden();

  await page.mouse.click(...front.at(220, 300));
  await type(studio, 'Centre Z', 280);
  await expect.poll(() => heightOf('stick'), slowly).toBeCloseTo(280, -1);
  await expect(clock).toHaveText('0.0 s');

  const unstable = { ...mechanism(), name: 'unstable' };
  unstable.parts.find(({ id }) => id === 'wheel')!.joint.spring = { stiffness: 1e12, rest: 1 };
  await studio.command('undo');
  await openAsset(studio, unstable);
  await button(studio, 'Simulate').click();
  await expect(page.getByText(/diverged after .* at the joint of wheel/)).toBeVisible(slowly);
  await expect(button(studio, 'Simulate')).toBeVisible();
});
