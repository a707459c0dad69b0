import type { MenuItemConstructorOptions as Item } from 'electron';
import { COMMANDS, MENUS, type CommandId, type Menu } from '../../app/commands.ts';

const LINE: Item = { type: 'separator' };

export function menuTemplate(run: (id: CommandId) => void, mac: boolean): Item[] {
  const standard: Partial<Record<Menu, Item[]>> = {
    File: [LINE, { role: mac ? 'close' : 'quit' }],
    // Without these, a Mac's text fields have no clipboard.
    Edit: [LINE, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }],
    View: [LINE, { role: 'togglefullscreen' }],
  };
  const itemsOf = (menu: Menu): Item[] =>
    COMMANDS.filter((command) => command.menu === menu).flatMap(({ id, label, shortcut, startsGroup }) => {
      // The page handles the keys, since only it knows whether the user is typing. A Mac registers every accelerator
      // that it shows, so it is shown no plain letters.
      const accelerator = mac && !shortcut?.includes('CmdOrCtrl') ? undefined : shortcut;
      const item: Item = { id, label, accelerator, registerAccelerator: false, click: () => run(id) };
      return startsGroup ? [LINE, item] : [item];
    });
  const menus = MENUS.map((menu): Item => ({
    label: mac ? menu : `&${menu}`,
    submenu: [...itemsOf(menu), ...(standard[menu] ?? [])],
  }));
  return mac ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }] : menus;
}
