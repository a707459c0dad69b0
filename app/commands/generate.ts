import type { CommandEntry } from './command.ts';

export const GENERATE_COMMANDS = [
  { id: 'generate', label: 'Generate', menu: 'Generate', shortcut: 'CmdOrCtrl+G' },
  { id: 'regenerateShapes', label: 'Regenerate Shapes', menu: 'Generate', shortcut: 'R', startsGroup: true },
  { id: 'regenerateUnlocked', label: 'Regenerate Unlocked', menu: 'Generate', shortcut: 'Shift+R' },
] as const satisfies readonly CommandEntry[];
