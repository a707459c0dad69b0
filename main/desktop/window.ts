import { join } from 'node:path';
import { BrowserWindow, Menu, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import type { CommandId } from '../../app/commands.ts';
import { BUILT_PROGRAMS } from '../paths.ts';
import { CloseGuard } from './close-guard.ts';
import { chooseFile, chooseFolder, chooseSavePath } from './dialogs.ts';
import { EngineProcess } from './engine-process.ts';
import { IPC } from './ipc.ts';
import { menuTemplate } from './menu.ts';

export const SCHEME = 'arthron';
const PAGE = `${SCHEME}://studio/`;

const documentSchema = z.object({ title: z.string(), dirty: z.boolean() });

const isOwnPage = ({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
  senderFrame?.url.startsWith(PAGE) ?? false;

export async function openWindow(): Promise<void> {
  const window = new BrowserWindow({
    title: 'Arthron',
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload: join(BUILT_PROGRAMS, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const page = window.webContents;
  page.on('will-navigate', (event) => event.preventDefault());
  page.setWindowOpenHandler(() => ({ action: 'deny' }));

  const run = (id: CommandId): void => page.send(IPC.command, id);
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(run, process.platform === 'darwin')));
  const guard = new CloseGuard(window, () => run('save'));
  const engine = new EngineProcess(page);
  window.on('closed', () => engine.stop());

  const hear = (channel: string, listener: (value: unknown) => void): void =>
    void page.ipc.on(channel, (event, value) => isOwnPage(event) && listener(value));
  const answer = (channel: string, handler: (value: unknown) => Promise<string | null>): void =>
    page.ipc.handle(channel, (event, value) => (isOwnPage(event) ? handler(value) : null));
  hear(IPC.requestEngine, () => engine.connect());
  hear(IPC.saveFailed, () => guard.stayOpen());
  hear(IPC.setDocument, (state) => {
    const { data } = documentSchema.safeParse(state);
    if (data) guard.setDocument(data);
  });
  answer(IPC.chooseFile, () => chooseFile(window));
  answer(IPC.chooseFolder, () => chooseFolder(window));
  answer(IPC.chooseSavePath, async (name) => {
    const path = await chooseSavePath(window, String(name));
    if (path === null) guard.stayOpen();
    return path;
  });

  window.once('ready-to-show', () => window.show());
  await window.loadURL(PAGE);
}
