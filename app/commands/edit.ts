import type { CommandEntry } from './command.ts';

export const EDIT_COMMANDS = [
  { id: 'undo', label: 'Undo', menu: 'Edit', shortcut: 'CmdOrCtrl+Z' },
  { id: 'redo', label: 'Redo', menu: 'Edit', shortcut: 'CmdOrCtrl+Shift+Z' },
  { id: 'selectAllParts', label: 'Select All Parts', menu: 'Edit', shortcut: 'CmdOrCtrl+A', startsGroup: true },
  { id: 'selectNone', label: 'Select None', menu: 'Edit', shortcut: 'Alt+A' },
  { id: 'showProblems', label: 'Show Problems', menu: 'Edit', shortcut: 'Shift+P', startsGroup: true },
  { id: 'repair', label: 'Repair for Simulation', menu: 'Edit', shortcut: 'CmdOrCtrl+Alt+R' },

  { id: 'addBox', label: 'Add Box', menu: 'Part', shortcut: 'Shift+A' },
  { id: 'addCylinder', label: 'Add Cylinder', menu: 'Part' },
  { id: 'addSphere', label: 'Add Sphere', menu: 'Part' },
  { id: 'addBlank', label: 'Add Blank Part', menu: 'Part' },

  { id: 'renamePart', label: 'Rename', menu: 'Part', shortcut: 'F2', startsGroup: true },
  { id: 'duplicate', label: 'Duplicate', menu: 'Part', shortcut: 'Shift+D' },
  { id: 'mirrorX', label: 'Copy Left to Right', menu: 'Part', submenu: 'Mirror', shortcut: 'Shift+M' },
  { id: 'mirrorY', label: 'Copy Front to Back', menu: 'Part', submenu: 'Mirror' },
  { id: 'mirrorZ', label: 'Copy Top to Bottom', menu: 'Part', submenu: 'Mirror' },
  { id: 'flipX', label: 'Flip Left to Right', menu: 'Part', submenu: 'Mirror', shortcut: 'Shift+H' },
  { id: 'flipY', label: 'Flip Front to Back', menu: 'Part', submenu: 'Mirror' },
  { id: 'flipZ', label: 'Flip Top to Bottom', menu: 'Part', submenu: 'Mirror' },
  { id: 'deleteParts', label: 'Delete', menu: 'Part', shortcut: 'Delete' },

  { id: 'group', label: 'Group into One Part', menu: 'Part', shortcut: 'Shift+G', startsGroup: true },
  { id: 'split', label: 'Split into Pieces', menu: 'Part', shortcut: 'Alt+G' },
  { id: 'hangFromLast', label: 'Hang from Last Selected', menu: 'Part', shortcut: 'P' },
  { id: 'makeRoot', label: 'Make Root', menu: 'Part' },

  { id: 'flipAxis', label: 'Flip Axis', menu: 'Part', startsGroup: true },
  { id: 'limitsFromCollisions', label: 'Limits from Collisions', menu: 'Part', shortcut: 'Shift+L' },
] as const satisfies readonly CommandEntry[];
