import type { CommandEntry } from './command.ts';

export const GENERATE_COMMANDS = [
  { id: 'generate', label: 'Generate', menu: 'Generate', shortcut: 'CmdOrCtrl+G' },
  { id: 'generateFromDrawing', label: 'Generate from a Drawing…', menu: 'Generate' },
  { id: 'moreLikeThis', label: 'More Like This', menu: 'Generate', shortcut: 'L' },
  { id: 'regenerateShapes', label: 'Regenerate Shapes', menu: 'Generate', shortcut: 'R', startsGroup: true },
  { id: 'regenerateUnlocked', label: 'Regenerate Unlocked', menu: 'Generate', shortcut: 'Shift+R' },
  { id: 'reshapePart', label: 'New Shape for Part', menu: 'Generate', shortcut: 'H', startsGroup: true },
  { id: 'shapeFromSilhouette', label: 'Shape from a Silhouette…', menu: 'Generate' },
  { id: 'placePart', label: 'Let the Model Place Part', menu: 'Generate', shortcut: 'T' },
] as const satisfies readonly CommandEntry[];
