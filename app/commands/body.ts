import type { CommandEntry } from './command.ts';

export const BODY_COMMANDS = [
  { id: 'newBody', label: 'New Body', menu: 'Generate', submenu: 'Body', startsGroup: true },
  { id: 'openBodyModel', label: 'Open a SMPL Model…', menu: 'Generate', submenu: 'Body' },
  { id: 'importBodyPoses', label: 'Import SMPL Poses…', menu: 'Generate', submenu: 'Body' },
  { id: 'resetBodyShape', label: 'Reset Shape', menu: 'Generate', submenu: 'Body' },
] as const satisfies readonly CommandEntry[];
