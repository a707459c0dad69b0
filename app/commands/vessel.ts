import type { CommandEntry } from './command.ts';

export const VESSEL_COMMANDS = [
  { id: 'generateVessel', label: 'Generate Vessel', menu: 'Generate', submenu: 'Vessel' },
  { id: 'editVessel', label: 'Edit Vessel', menu: 'Generate', submenu: 'Vessel' },
  { id: 'anotherVessel', label: 'Draw with the Next Seed', menu: 'Generate', submenu: 'Vessel' },

  { id: 'vesselCutaway', label: 'Cutaway', menu: 'View', submenu: 'Vessel', shortcut: 'Shift+C' },
  { id: 'vesselBefore', label: 'Show Before', menu: 'View', submenu: 'Vessel', shortcut: 'Shift+V' },
] as const satisfies readonly CommandEntry[];
