import type { CommandEntry } from './command.ts';

export const VIEW_COMMANDS = [
  { id: 'selectTool', label: 'Select and Pose Tool', menu: 'View', submenu: 'Tool', shortcut: 'Q' },
  { id: 'moveTool', label: 'Move Tool', menu: 'View', submenu: 'Tool', shortcut: 'W' },
  { id: 'rotateTool', label: 'Rotate Tool', menu: 'View', submenu: 'Tool', shortcut: 'E' },
  { id: 'resizeTool', label: 'Resize Tool', menu: 'View', submenu: 'Tool', shortcut: 'S' },
  { id: 'jointTool', label: 'Joint Tool', menu: 'View', submenu: 'Tool', shortcut: 'J' },

  { id: 'openAll', label: 'Open All Joints', menu: 'View', shortcut: 'O', startsGroup: true },
  { id: 'closeAll', label: 'Close All Joints', menu: 'View', shortcut: 'C' },

  { id: 'frame', label: 'Frame', menu: 'View', shortcut: 'F', startsGroup: true },
  { id: 'viewThreeQuarter', label: 'Three-Quarter View', menu: 'View', submenu: 'Viewpoint', shortcut: '0' },
  { id: 'viewFront', label: 'Front View', menu: 'View', submenu: 'Viewpoint', shortcut: '1' },
  { id: 'viewBack', label: 'Back View', menu: 'View', submenu: 'Viewpoint', shortcut: 'Shift+1' },
  { id: 'viewRight', label: 'Right View', menu: 'View', submenu: 'Viewpoint', shortcut: '3' },
  { id: 'viewLeft', label: 'Left View', menu: 'View', submenu: 'Viewpoint', shortcut: 'Shift+3' },
  { id: 'viewTop', label: 'Top View', menu: 'View', submenu: 'Viewpoint', shortcut: '7' },
  { id: 'viewBottom', label: 'Bottom View', menu: 'View', submenu: 'Viewpoint', shortcut: 'Shift+7' },
  { id: 'orthographic', label: 'Orthographic', menu: 'View', shortcut: '5' },

  { id: 'xray', label: 'X-Ray', menu: 'View', shortcut: 'X', startsGroup: true },
  { id: 'showGrid', label: 'Floor Grid', menu: 'View', shortcut: 'G' },
  { id: 'showSkeleton', label: 'Skeleton', menu: 'View', shortcut: 'Shift+X' },
  { id: 'showBoxes', label: 'Boxes', menu: 'View', shortcut: 'B' },
  { id: 'showColliders', label: 'Colliders', menu: 'View', shortcut: 'K' },
  { id: 'showCentres', label: 'Centres of Mass', menu: 'View', shortcut: 'Shift+B' },
  { id: 'showSweep', label: 'Swept Range', menu: 'View', shortcut: 'Shift+J' },

  { id: 'simulate', label: 'Play or Pause', menu: 'Simulate', shortcut: 'Space' },
  { id: 'resetSimulation', label: 'Reset Simulation', menu: 'Simulate', shortcut: 'Shift+Space' },
  { id: 'stopSimulation', label: 'Stop Simulation', menu: 'Simulate', shortcut: 'Shift+Q' },
  { id: 'showContacts', label: 'Contacts', menu: 'Simulate', shortcut: 'Shift+K', startsGroup: true },
] as const satisfies readonly CommandEntry[];
