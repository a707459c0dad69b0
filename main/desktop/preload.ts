// Sandboxed, so it is bundled into one CommonJS file. The page gets these calls and never `ipcRenderer` itself.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { CommandId } from '../../app/commands.ts';
import type { DesktopBridge, EnginePortMessage } from './bridge.ts';
import { IPC } from './ipc.ts';

const ENGINE_PORT: EnginePortMessage = 'arthron:engine-port';

const bridge: DesktopBridge = {
  requestEngine: () => ipcRenderer.send(IPC.requestEngine),
  onEngineExit: (listener) => void ipcRenderer.on(IPC.engineExit, () => listener()),
  onCommand: (listener) =>
    void ipcRenderer.on(IPC.command, (_event, id: CommandId, choice?: string) => listener(id, choice)),
  onDiscard: (listener) => void ipcRenderer.on(IPC.discard, () => listener()),
  onOpenFile(listener) {
    ipcRenderer.on(IPC.openFile, (_event, path: string) => listener(path));
    ipcRenderer.send(IPC.awaitFiles);
  },
  pathOf: (file) => webUtils.getPathForFile(file),
  setMenu: (state) => ipcRenderer.send(IPC.setMenu, state),
  setTheme: (theme) => ipcRenderer.send(IPC.setTheme, theme),
  chooseFile: (kind) => ipcRenderer.invoke(IPC.chooseFile, kind),
  chooseSavePath: (name) => ipcRenderer.invoke(IPC.chooseSavePath, name),
  chooseFolder: () => ipcRenderer.invoke(IPC.chooseFolder),
  setDocument: (state) => ipcRenderer.send(IPC.setDocument, state),
  saveFailed: () => ipcRenderer.send(IPC.saveFailed),
};

ipcRenderer.on(IPC.enginePort, (event) => window.postMessage(ENGINE_PORT, '*', event.ports));
contextBridge.exposeInMainWorld('arthron', bridge);
