import type { MenuItemConstructorOptions as Item } from 'electron';
import { COMMANDS, MENUS, rowsOf, type Command, type CommandId, type Menu, type MenuRow } from '../../app/commands.ts';
import type { MenuState } from './bridge.ts';

export type RunCommand = (id: CommandId, choice?: string) => void;

const LINE: Item = { type: 'separator' };

/** A lone ampersand would mark the next letter as the item's key. */
const asText = (label: string): string => label.replaceAll('&', '&&');

function commandItem(command: Command, state: MenuState, run: RunCommand, mac: boolean): Item {
  const { id, shortcut } = command;
  const { label = command.label, available = false, checked, choices } = state[id] ?? {};
  const item: Item = { id, label: asText(label), enabled: available };
  if (choices) {
    const submenu = choices.flatMap(({ value, label, detail, startsGroup }): Item[] => [
      ...(startsGroup ? [LINE] : []),
      { label: asText(detail ? `${label} – ${detail}` : label), click: () => run(id, value) },
    ]);
    return { ...item, submenu };
  }
  return {
    ...item,
    ...(checked !== undefined && { type: 'checkbox', checked }),
    // The page handles the keys, since only it knows whether the user is typing. A Mac registers every accelerator
    // that it shows, so it is shown no plain letters.
    accelerator: mac && !shortcut?.includes('CmdOrCtrl') ? undefined : shortcut,
    registerAccelerator: false,
    click(clicked) {
      // Electron has toggled the tick, which is the page's to decide.
      if (checked !== undefined) clicked.checked = checked;
      run(id);
    },
  };
}

/** Commands are disabled until the page has said how they stand. */
export function menuTemplate(state: MenuState, run: RunCommand, mac: boolean): Item[] {
  const selectAll: Item[] = COMMANDS.some(({ shortcut }) => shortcut === 'CmdOrCtrl+A') ? [] : [{ role: 'selectAll' }];
  const standard: Partial<Record<Menu, Item[]>> = {
    File: [LINE, { role: mac ? 'close' : 'quit' }],
    // Without these, a Mac's text fields have no clipboard.
    Edit: [LINE, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }, ...selectAll],
    View: [LINE, { role: 'togglefullscreen' }],
  };
  const itemsOf = (rows: MenuRow[]): Item[] =>
    rows.flatMap((row) => [
      ...(row.startsGroup ? [LINE] : []),
      'command' in row ? commandItem(row.command, state, run, mac) : { label: row.submenu, submenu: itemsOf(row.rows) },
    ]);
  const menus = MENUS.filter((menu) => rowsOf(menu).length > 0).map((menu): Item => ({
    label: mac ? menu : `&${menu}`,
    submenu: [...itemsOf(rowsOf(menu)), ...(standard[menu] ?? [])],
  }));
  return mac ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }] : menus;
}
