import { ChevronRight, Plus } from 'lucide-react';
import { ContextMenu, DropdownMenu } from 'radix-ui';
import type { KeyboardEvent, MouseEvent, ReactElement } from 'react';
import { COMMANDS, type Command } from '../../app/commands.ts';
import { belongsHere, runCommand, useCommand } from '../shell/actions.ts';
import { select, useView } from '../store/view.ts';
import { partAt } from './part-drag.tsx';

const partCommands = (): Command[] => COMMANDS.filter(({ id, menu }) => menu === 'Part' && belongsHere(id));

function Item({ command, Menu }: { command: Command; Menu: typeof ContextMenu | typeof DropdownMenu }): ReactElement {
  const { label, shortcut, available } = useCommand(command.id);
  return (
    <Menu.Item className="menu-item" disabled={!available} onSelect={() => runCommand(command.id)}>
      {label}
      <kbd>{shortcut}</kbd>
    </Menu.Item>
  );
}

function Submenu({ name }: { name: string }): ReactElement {
  return (
    <ContextMenu.Sub>
      <ContextMenu.SubTrigger className="menu-item">
        {name}
        <ChevronRight size={13} className="opens" />
      </ContextMenu.SubTrigger>
      <ContextMenu.Portal>
        <ContextMenu.SubContent className="floating menu part-menu" collisionPadding={8}>
          {partCommands()
            .filter((command) => command.submenu === name)
            .map((command) => (
              <Item key={command.id} command={command} Menu={ContextMenu} />
            ))}
        </ContextMenu.SubContent>
      </ContextMenu.Portal>
    </ContextMenu.Sub>
  );
}

function selectPointedAt({ target }: MouseEvent): void {
  const id = partAt(target);
  if (id && !useView.getState().selection.includes(id)) select(id);
}

/** Browsers open a menu from the keyboard in the middle of the focused list, and on a Mac not at all. */
function openByKey(event: KeyboardEvent): void {
  if (event.key !== 'ContextMenu' && !(event.key === 'F10' && event.shiftKey)) return;
  event.preventDefault();
  const focused = event.target as Element;
  const row = document.getElementById(focused.getAttribute('aria-activedescendant') ?? '') ?? focused;
  const { left, bottom } = row.getBoundingClientRect();
  const place = { clientX: left + 24, clientY: bottom };
  row.dispatchEvent(new window.MouseEvent('contextmenu', { bubbles: true, cancelable: true, ...place }));
}

/** Gives its child the Part menu as a context menu. */
export function PartMenu({ children }: { children: ReactElement }): ReactElement {
  const rows = partCommands().filter(({ submenu }, i, all) => !submenu || submenu !== all[i - 1]?.submenu);
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild onContextMenu={selectPointedAt} onKeyDown={openByKey}>
        {children}
      </ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content className="floating menu part-menu" aria-label="Part" collisionPadding={8}>
          {rows.map((command, i) => (
            <ContextMenu.Group key={command.id}>
              {command.startsGroup && i > 0 && <ContextMenu.Separator className="menu-separator" />}
              {command.submenu ? <Submenu name={command.submenu} /> : <Item command={command} Menu={ContextMenu} />}
            </ContextMenu.Group>
          ))}
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}

export function AddMenu(): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="button quiet icon" aria-label="Add a part" title="Add a part">
        <Plus size={15} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="floating menu" align="end" sideOffset={4}>
          {partCommands()
            .filter(({ id }) => id.startsWith('add'))
            .map((command) => (
              <Item key={command.id} command={command} Menu={DropdownMenu} />
            ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
