export const MENUS = ['File', 'Edit', 'Part', 'Generate', 'Simulate', 'View'] as const;
export type Menu = (typeof MENUS)[number];

export interface CommandEntry<Id extends string = string> {
  id: Id;
  label: string;
  menu: Menu;
  /** As Electron writes accelerators: `CmdOrCtrl`, `Alt` and `Shift`, then one key such as `S`, `1` or `Delete`. */
  shortcut?: string;
  /** Takes the place of a shortcut that browsers keep for themselves. */
  browserShortcut?: string;
  /** A line is drawn above it in its menu. */
  startsGroup?: boolean;
}
