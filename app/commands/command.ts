export const MENUS = ['File', 'Edit', 'Part', 'Generate', 'Simulate', 'View'] as const;
export type Menu = (typeof MENUS)[number];

export interface CommandEntry<Id extends string = string> {
  id: Id;
  label: string;
  menu: Menu;
  /** The name of a submenu of `menu`, which stands where its first command would. */
  submenu?: string;
  /**
   * As Electron writes accelerators: `CmdOrCtrl`, `Alt` and `Shift`, then one key such as `S`, `1`, `,`, `F2`, `Space`,
   * `Delete`, `Escape`, `Enter`, `Home` or `Up`.
   */
  shortcut?: string;
  /** Takes the place of a shortcut that browsers keep for themselves. */
  browserShortcut?: string;
  /** A line is drawn above it or, for the first of a submenu, above the submenu. */
  startsGroup?: boolean;
}
