/** The channels between the preload script and the main process. */
export const IPC = {
  requestEngine: 'engine:request',
  enginePort: 'engine:port',
  engineExit: 'engine:exit',
  command: 'menu:command',
  chooseFile: 'dialog:file',
  chooseSavePath: 'dialog:save-path',
  chooseFolder: 'dialog:folder',
  setDocument: 'document:set',
  saveFailed: 'document:save-failed',
} as const;
