// The menus of a browser tab. The desktop window has the system's.
import { Check, ChevronRight } from 'lucide-react';
import { Menubar } from 'radix-ui';
import { Fragment, useEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { MENUS, rowsOf, type CommandId, type MenuRow } from '../../app/commands.ts';
import { runCommand, useCommand } from './actions.ts';

const POPUP = { className: 'floating menu commands', collisionPadding: 8, loop: true };

/** Runs once its menu has closed and given the focus back, since a command may move the focus itself. */
let chosen: (() => void) | undefined;

const choose = (id: CommandId, choice?: string) => (): void => void (chosen = () => runCommand(id, choice));

function runChosen(event: Event): void {
  if (!chosen) return;
  // On the menu's title, the focus would take Space and the arrow keys from the viewport.
  event.preventDefault();
  const run = chosen;
  chosen = undefined;
  run();
}

function Submenu(props: { label: string; disabled?: boolean; children: ReactNode }): ReactElement {
  return (
    <Menubar.Sub>
      <Menubar.SubTrigger className="menu-item" disabled={props.disabled}>
        {props.label}
        <ChevronRight size={13} className="more" />
      </Menubar.SubTrigger>
      <Menubar.Portal>
        <Menubar.SubContent {...POPUP} sideOffset={4} alignOffset={-5}>
          {props.children}
        </Menubar.SubContent>
      </Menubar.Portal>
    </Menubar.Sub>
  );
}

function CommandItem({ id }: { id: CommandId }): ReactElement {
  const { label, shortcut, available, checked, choices } = useCommand(id);
  if (choices)
    return (
      <Submenu label={label} disabled={!available}>
        {choices.map(({ value, label, detail, startsGroup }) => (
          <Fragment key={value}>
            {startsGroup && <Menubar.Separator className="menu-separator" />}
            <Menubar.Item className="menu-item" onSelect={choose(id, value)}>
              <span className="ellipsis">{label}</span>
              {detail && <span className="hint ellipsis detail">{detail}</span>}
            </Menubar.Item>
          </Fragment>
        ))}
      </Submenu>
    );
  const item = { className: 'menu-item', 'data-command': id, disabled: !available, onSelect: choose(id) };
  const text = (
    <>
      <span className="ellipsis">{label}</span>
      {shortcut && <kbd>{shortcut}</kbd>}
    </>
  );
  if (checked === undefined) return <Menubar.Item {...item}>{text}</Menubar.Item>;
  return (
    <Menubar.CheckboxItem {...item} checked={checked}>
      <Menubar.ItemIndicator className="tick">
        <Check size={13} />
      </Menubar.ItemIndicator>
      {text}
    </Menubar.CheckboxItem>
  );
}

function Rows({ rows }: { rows: MenuRow[] }): ReactNode {
  return rows.map((row, i) => (
    <Fragment key={i}>
      {row.startsGroup && <Menubar.Separator className="menu-separator" />}
      {'command' in row ? (
        <CommandItem id={row.command.id} />
      ) : (
        <Submenu label={row.submenu}>
          <Rows rows={row.rows} />
        </Submenu>
      )}
    </Fragment>
  ));
}

export function MenuBar(): ReactElement {
  const bar = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const reach = (event: KeyboardEvent): void => {
      if (event.key !== 'F10' || event.shiftKey) return;
      event.preventDefault();
      bar.current?.querySelector('button')?.focus();
    };
    window.addEventListener('keydown', reach);
    return () => window.removeEventListener('keydown', reach);
  }, []);
  return (
    <Menubar.Root ref={bar} className="menu-bar" aria-label="Menus" loop>
      {MENUS.filter((menu) => rowsOf(menu).length > 0).map((menu) => (
        <Menubar.Menu key={menu}>
          <Menubar.Trigger className="button quiet">{menu}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content {...POPUP} sideOffset={4} onCloseAutoFocus={runChosen}>
              <Rows rows={rowsOf(menu)} />
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}
