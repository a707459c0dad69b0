import { Redo2, Undo2 } from 'lucide-react';
import { Menubar } from 'radix-ui';
import type { ReactElement } from 'react';
import { COMMANDS, MENUS, type Command } from '../../app/commands.ts';
import { isDirty, useDocument } from '../store/document.ts';
import { host } from '../store/engine.ts';
import { runCommand, useCommand } from './actions.ts';
import { CommandButton } from './command-button.tsx';
import { titleOf } from './session.ts';

const MARK = new URL('./mark.svg', import.meta.url).href;

function MenuItem({ command }: { command: Command }): ReactElement {
  const { label, shortcut, available } = useCommand(command.id);
  return (
    <>
      {command.startsGroup && <Menubar.Separator className="menu-separator" />}
      <Menubar.Item className="menu-item" disabled={!available} onSelect={() => runCommand(command.id)}>
        {label}
        <kbd>{shortcut}</kbd>
      </Menubar.Item>
    </>
  );
}

function MenuBar(): ReactElement {
  return (
    <Menubar.Root className="menu-bar">
      {MENUS.filter((menu) => COMMANDS.some((command) => command.menu === menu)).map((menu) => (
        <Menubar.Menu key={menu}>
          <Menubar.Trigger className="button quiet">{menu}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content className="floating menu" sideOffset={4}>
              {COMMANDS.filter((command) => command.menu === menu).map((command) => (
                <MenuItem key={command.id} command={command} />
              ))}
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}

export function TopBar(): ReactElement {
  const [title, dirty, path] = [useDocument(titleOf), useDocument(isDirty), useDocument((state) => state.path)];
  return (
    <header className="top-bar">
      <div>
        <img src={MARK} alt="" width={22} height={22} />
        <strong>Arthron</strong>
        {!host().native && <MenuBar />}
      </div>
      <div className="document-title" title={path ?? undefined}>
        <span className="ellipsis">{title}</span>
        {dirty && <span className="hint">Edited</span>}
      </div>
      <div>
        <CommandButton id="undo" icon={Undo2} />
        <CommandButton id="redo" icon={Redo2} />
        <CommandButton id="save" look="plain">
          Save
        </CommandButton>
        <CommandButton id="export" look="primary">
          Export…
        </CommandButton>
      </div>
    </header>
  );
}
