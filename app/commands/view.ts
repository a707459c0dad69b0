import type { CommandEntry } from './command.ts';

export const VIEW_COMMANDS = [
  { id: 'openAll', label: 'Open All Joints', menu: 'View', shortcut: 'O' },
  { id: 'closeAll', label: 'Close All Joints', menu: 'View', shortcut: 'C' },
  { id: 'frame', label: 'Frame', menu: 'View', shortcut: 'F', startsGroup: true },
] as const satisfies readonly CommandEntry[];
