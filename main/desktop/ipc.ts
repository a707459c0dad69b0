/** The channels between the preload script and the main process. */
export const IPC = {
  requestEngine: 'engine:request',
  enginePort: 'engine:port',
  engineExit: 'engine:exit',
  command: 'menu:command',
  setMenu: 'menu:set',
  setTheme: 'theme:set',
  awaitFiles: 'file:await',
  openFile: 'file:open',
  chooseFile: 'dialog:file',
  chooseSavePath: 'dialog:save-path',
  chooseFolder: 'dialog:folder',
  setDocument: 'document:set',
  discard: 'document:discard',
  saveFailed: 'document:save-failed',
} as const;
