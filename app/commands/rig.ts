import type { CommandEntry } from './command.ts';

export const RIG_COMMANDS = [
  { id: 'newJoint', label: 'Add Joint', menu: 'Part', shortcut: 'Shift+E', startsGroup: true },
  { id: 'rebind', label: 'Rebind Skin', menu: 'Part', shortcut: 'Shift+N' },

  { id: 'rig', label: 'Predict Skeleton', menu: 'Generate', submenu: 'Rig' },
  { id: 'importSkeleton', label: 'Bind to a Skeleton File…', menu: 'Generate', submenu: 'Rig' },
  { id: 'testAnimation', label: 'Play Test Animation', menu: 'Generate', submenu: 'Rig' },
  { id: 'compareMesh', label: 'Compare with a Mesh…', menu: 'Generate', submenu: 'Rig' },

  { id: 'showWeights', label: 'Skin Weights', menu: 'View', shortcut: 'Shift+W', startsGroup: true },
] as const satisfies readonly CommandEntry[];
