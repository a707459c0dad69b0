// The main process, the preload script, the engine's entry and the page's host, wired through a fake Electron.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { MenuItemConstructorOptions as Item } from 'electron';
import { afterEach, expect, test, vi } from 'vitest';
import { COMMANDS } from '../../app/commands.ts';
import { crate } from '../../tests/support/crate.ts';
import { scratchFolder } from '../../tests/support/folders.ts';
import { createFakeElectron } from './fake-electron.ts';
import { menuTemplate } from './menu.ts';

const [SAVE, DISCARD, CANCEL] = [0, 1, 2];
const itemsOf = (menus: Item[]) => menus.flatMap((menu) => (menu.submenu ?? []) as Item[]);

afterEach(() => vi.unstubAllGlobals());

function fakePageWindow() {
  const page = Object.assign(new EventTarget(), {
    postMessage: (data: unknown, _origin: string, ports: unknown[]) =>
      queueMicrotask(() => page.dispatchEvent(Object.assign(new Event('message'), { data, ports, source: page }))),
  });
  return page;
}

async function launch() {
  const fake = createFakeElectron();
  const built = scratchFolder();
  writeFileSync(join(built, 'index.html'), 'the page');
  vi.resetModules();
  vi.doMock('electron', () => fake.electron);
  vi.doMock('../paths.ts', async (original) => ({ ...(await original<object>()), BUILT_PAGE: built }));
  vi.stubGlobal('window', fakePageWindow());
  vi.stubGlobal('navigator', { userAgent: '' });
  vi.stubGlobal('document', { activeElement: null });
  Object.assign(process, { parentPort: fake.parentPort });
  await import('./engine-entry.ts');
  await import('./main.ts');
  await import('./preload.ts');
  const host = await (await import('../../renderer/host/index.ts')).connectHost();
  const commands: string[] = [];
  host.onCommand((id) => commands.push(id));
  const [window] = fake.windows;
  const closeAnswering = async (response: number) => {
    fake.electron.dialog.showMessageBox.mockResolvedValueOnce({ response, checkboxChecked: false });
    window.close();
    await setImmediate();
  };
  return { ...fake, ...fake.electron, window, host, native: host.native!, commands, closeAnswering };
}

test('a sandboxed window loads the page from a privileged scheme, and can go nowhere else', async () => {
  const { window, protocol, frame, pageMay, dialog } = await launch();
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(protocol.registerSchemesAsPrivileged).toHaveBeenCalledWith([
    { scheme: 'arthron', privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  const [scheme, handler] = protocol.handle.mock.calls[0];
  expect(new URL(frame.url).protocol).toBe(`${scheme}:`);
  const response = await handler(new Request(frame.url));
  expect(await response.text()).toBe('the page');
  expect(response.headers.get('content-security-policy')).toMatch(/connect-src 'self'$/);
  expect(pageMay('will-navigate')).toBe(false);
  expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]({} as never)).toEqual({ action: 'deny' });
  expect(window.show).toHaveBeenCalledOnce();
  expect(dialog.showErrorBox).not.toHaveBeenCalled();
});

test('the engine answers over its port, restarts after a crash, and ends with the window', async () => {
  const { host, children, window } = await launch();
  const folder = scratchFolder();
  expect((await host.engine.listFolder(folder)).path).toBe(folder);
  const pending = host.engine.listFolder(folder);
  await Promise.resolve();
  children[0].emit('exit', 139);
  await expect(pending).rejects.toThrow('The engine stopped');
  expect((await host.engine.listFolder(folder)).path).toBe(folder);
  window.close();
  expect(children.map((child) => child.kill.mock.calls.length)).toEqual([0, 1]);
});

test('every command is in the native menu, and reaches the page', async () => {
  const { Menu, commands } = await launch();
  for (const item of itemsOf(Menu.buildFromTemplate.mock.calls[0][0] as Item[])) (item.click as () => void)?.();
  expect(commands).toEqual(COMMANDS.map((command) => command.id));
});

test('no menu takes plain letters from a text field', () => {
  const frameItem = (mac: boolean) => itemsOf(menuTemplate(() => {}, mac)).find((item) => item.id === 'frame');
  expect(frameItem(false)).toMatchObject({ accelerator: 'F', registerAccelerator: false });
  expect(frameItem(true)).toMatchObject({ accelerator: undefined });
});

test('dialogs give a path or null, and only to our own page', async () => {
  const { native, dialog, frame } = await launch();
  dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: ['chosen'] });
  dialog.showOpenDialog.mockResolvedValueOnce({ canceled: true, filePaths: [] });
  expect([await native.chooseFile(), await native.chooseFolder()]).toEqual([null, 'chosen']);
  frame.url = 'about:blank';
  expect(await native.chooseFile()).toBeNull();
});

test('a save path gains its extension, but replaces no file unasked', async () => {
  const { native, dialog } = await launch();
  const filePath = join(scratchFolder(), 'desk');
  dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath });
  expect(await native.chooseSavePath('desk')).toBe(`${filePath}.arthron`);
  writeFileSync(`${filePath}.arthron`, '');
  dialog.showMessageBox.mockResolvedValue({ response: 1, checkboxChecked: false });
  expect(await native.chooseSavePath('desk')).toBeNull();
});

test('closing with unsaved changes asks first', async () => {
  const { native, window, closeAnswering } = await launch();
  native.setDocument({ title: 'desk', dirty: true });
  expect(window.setTitle).toHaveBeenLastCalledWith('• desk – Arthron');
  await closeAnswering(CANCEL);
  expect(window.destroyed).toBe(false);
  await closeAnswering(DISCARD);
  expect(window.destroyed).toBe(true);
});

test('"Save" closes the window once saved, but not after a dismissed or failed save', async () => {
  const { host, native, window, dialog, commands, closeAnswering } = await launch();
  dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' });
  const outcomes: [() => Promise<unknown>, boolean][] = [
    [() => native.chooseSavePath('desk'), false],
    [() => expect(host.engine.save(crate(), 'desk.urdf')).rejects.toThrow(), false],
    [async () => {}, true],
  ];
  for (const [save, closes] of outcomes) {
    native.setDocument({ title: 'desk', dirty: true });
    await closeAnswering(SAVE);
    await save();
    native.setDocument({ title: 'desk', dirty: false });
    expect(window.destroyed).toBe(closes);
  }
  expect(commands).toEqual(['save', 'save', 'save']);
});
