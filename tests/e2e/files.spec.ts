// The ways in and out, by mouse and by keyboard.
import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { entryOf, EXPORT_FORMATS } from '../../app/formats/export-formats.ts';
import { expect, test, type Studio } from '../support/studio.ts';
import { button, editedMark, exportTo, field, loadExport, savedAsset, spanOf, type, withFile } from './designer.ts';

const WEDGE = 'v 0 0 0\nv 100 0 0\nv 0 200 0\nv 0 0 50\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n';
const visual = (geometry: string) => `<visual><geometry>${geometry}</geometry></visual>`;
const robot = (name: string, ...meshes: string[]) =>
  `<robot name="${name}"><link name="base">${meshes.map((mesh) => visual(`<mesh filename="${mesh}"/>`)).join('')}</link></robot>`;
const XACRO = `<robot name="post" xmlns:xacro="http://www.ros.org/wiki/xacro"><xacro:arg name="height"/>
  <link name="base">${visual('<box size="0.1 0.1 $(arg height)"/>')}</link></robot>`;

/** As the system would: the browser gets real files and folders from the disk. */
async function drop({ page }: Studio, ...files: string[]) {
  const session = await page.context().newCDPSession(page);
  const drag = { x: 600, y: 300, data: { items: [], files, dragOperationsMask: 1 } };
  await session.send('Input.dispatchDragEvent', { type: 'dragEnter', ...drag });
  await session.send('Input.dispatchDragEvent', { type: 'dragOver', ...drag });
  await expect(page.getByText('Drop to open')).toBeVisible();
  await session.send('Input.dispatchDragEvent', { type: 'drop', ...drag });
  await expect(page.getByText('Drop to open')).toBeHidden();
  await session.detach();
}

async function saved(studio: Studio, name: string) {
  const path = join(studio.folder, `${name}.arthron`);
  await withFile(studio, 'save', path);
  await expect(studio.page.getByRole('banner')).toContainText(`${name}.arthron`);
  return savedAsset(path);
}

test('a sample is saved, exported, and found again after a restart, with the settings', async ({ studio, page }) => {
  const root = page.locator('html');
  await page.getByRole('region', { name: 'Samples' }).getByRole('button', { name: 'Cabinet' }).click();
  await type(studio, 'Asset name', 'R&D <hall>');

  await test.step('Save asks for a name, since a sample is a copy', async () => {
    expect((await saved(studio, 'hall')).name).toBe('R&D <hall>');
    await type(studio, 'Asset name', 'hall');
    await studio.command('openSample', 'Laptop');
    await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
    await expect(field(studio, 'Asset name')).toHaveValue('laptop');
    await studio.command('openRecent', 'hall.arthron');
    await expect(field(studio, 'Asset name')).toHaveValue('hall');
  });

  await test.step('export every format', async () => {
    await studio.command('export');
    for (const box of await page.getByRole('group', { name: 'Formats' }).getByRole('checkbox').all()) await box.check();
    await page.keyboard.press('Escape');
    await exportTo(studio, join(studio.folder, 'out'));
    await expect(page.getByText('Exported hall')).toBeVisible();
    for (const format of EXPORT_FORMATS)
      expect(existsSync(join(studio.folder, 'out', 'hall', entryOf('hall', format))), format).toBe(true);
  });

  await test.step('the theme follows the system, then the menu, then the palette', async () => {
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect(root).toHaveAttribute('data-theme', 'dark');
    await studio.command('lightTheme');
    await expect(root).toHaveAttribute('data-theme', 'light');
    await studio.command('palette');
    await expect(page.getByRole('combobox', { name: 'Search the commands' })).toBeFocused();
    await page.keyboard.type('dark them');
    await expect(page.getByRole('option', { selected: true })).toContainText('Theme: Dark');
    await page.keyboard.press('Enter');
    await expect(root).toHaveAttribute('data-theme', 'dark');
  });

  await test.step('settings, by keyboard alone', async () => {
    await studio.command('settings');
    await expect(page.getByRole('radio', { name: 'Dark' })).toBeFocused();
    for (const key of ['Tab', 'ArrowRight', 'Tab', 'ArrowRight', 'Tab']) await page.keyboard.press(key);
    await page.keyboard.insertText(studio.folder);
    await page.keyboard.press('Enter');
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText(
      `Cannot use ${studio.folder} as the models`,
    );
    for (const key of ['ControlOrMeta+KeyA', 'Delete', 'Enter']) await page.keyboard.press(key);
    await expect(page.getByText('Settings asks for the CPU')).toBeVisible();
    const file = JSON.parse(await readFile(join(studio.home, 'settings.json'), 'utf8'));
    expect(file).toMatchObject({ theme: 'dark', units: 'cm', provider: 'cpu', models: null });
  });

  const next = await studio.killAndRestart();
  await expect(next.page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(button(next, 'Recover')).toBeHidden();
  await next.page.getByRole('region', { name: 'Recent' }).getByRole('button').press('Enter');
  await expect(field(next, 'Asset name')).toHaveValue('hall');
  await next.command('export');
  await expect(field(next, 'Folder')).toHaveValue(join(studio.folder, 'out'));
});

test('files, folders and zips are dropped, and Import asks what a file does not say', async ({ studio, page }) => {
  const at = (...names: string[]) => join(studio.folder, ...names);
  const missing = Array.from({ length: 12 }, (_, i) => `lost-${i}.stl`);
  await mkdir(at('bras é', 'meshes'), { recursive: true });
  await writeFile(at('bras é', 'meshes', 'wedge.obj'), WEDGE);
  await writeFile(at('bras é', 'arm.urdf'), robot('arm', 'meshes/wedge.obj'));
  const zipped = { 'leg/leg.urdf': strToU8(robot('leg', 'w.obj', ...missing)), 'leg/w.obj': strToU8(WEDGE) };
  await writeFile(at('leg.zip'), zipSync(zipped));
  await writeFile(at('post.xacro'), XACRO);
  await expect(button(studio, 'Open a file…')).toBeVisible();

  await test.step('a folder', async () => {
    await drop(studio, at('bras é'));
    await expect(field(studio, 'Asset name')).toHaveValue('arm');
    expect((await saved(studio, 'arm')).parts[0].visuals[0].geometry.kind).toBe('mesh');
  });

  await test.step('a zip, over unsaved work, with every warning there to read', async () => {
    await type(studio, 'Asset name', 'mine');
    await drop(studio, at('leg.zip'));
    await button(studio, 'Discard changes').click();
    await expect(field(studio, 'Asset name')).toHaveValue('leg');
    for (const mesh of missing) await expect(page.getByRole('alert')).toContainText(mesh);
    await expect(editedMark(studio)).toBeHidden();
  });

  await test.step('a model among its meshes', async () => {
    await drop(studio, at('bras é', 'meshes'), at('bras é', 'arm.urdf'));
    await expect(field(studio, 'Asset name')).toHaveValue('arm');
    await expect(page.getByText('leg.zip opened with warnings')).toBeHidden();
  });

  await test.step('a xacro file that needs an argument', async () => {
    await drop(studio, at('post.xacro'));
    await expect(field(studio, 'Xacro arguments')).toHaveValue('height:=');
    await field(studio, 'Xacro arguments').fill('height:=0.7');
    await button(studio, 'Import').click();
    await expect(field(studio, 'Asset name')).toHaveValue('post');
    expect((await saved(studio, 'post')).parts[0].visuals[0].geometry).toMatchObject({ size: [0.1, 0.1, 0.7] });
  });

  await test.step('a mesh in centimetres with Y up', async () => {
    await studio.command('import');
    await field(studio, 'File or folder').fill(`"${at('bras é', 'meshes', 'wedge.obj')}"`);
    await page.getByRole('radio', { name: 'cm' }).check();
    await page.getByRole('radio', { name: 'Y', exact: true }).check();
    await page.keyboard.press('Enter');
    await expect(field(studio, 'Asset name')).toHaveValue('wedge');
    const [{ name }] = (await saved(studio, 'wedge')).parts;
    await exportTo(studio, at('out'), /^Export( anyway)?$/);
    await expect(page.getByText('Exported wedge')).toBeVisible();
    (await loadExport(at('out', 'wedge', 'wedge.xml'))).with((simulation) => {
      simulation.set({});
      const [bottom, top] = spanOf(simulation, name, 2);
      expect(top - bottom).toBeCloseTo(2, 2);
    });
  });
});
