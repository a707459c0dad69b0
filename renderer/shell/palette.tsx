import { Command } from 'cmdk';
import { Check, Search } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { shortcutLabel } from '../../app/commands.ts';
import { closeDialog } from '../store/dialogs.ts';
import { host } from '../store/engine.ts';
import { runCommand, stateOf } from './actions.ts';
import { ModalFrame } from './modal.tsx';
import { paletteEntries, searchEntries, type PaletteEntry } from './palette-entries.ts';

function run({ command, choice }: PaletteEntry): void {
  // No command runs while a dialog is on screen.
  flushSync(closeDialog);
  runCommand(command.id, choice);
}

function Row({ entry }: { entry: PaletteEntry }): ReactElement {
  const { command, choice = '', label, detail, available, checked } = entry;
  const shortcut = shortcutLabel(command, host().keyboard);
  return (
    <Command.Item
      className="menu-item"
      value={`${command.id}/${choice}`}
      disabled={!available}
      onSelect={() => run(entry)}
    >
      <span className="hint from">{command.menu}</span>
      <span className="ellipsis">{label}</span>
      {checked && <Check size={13} role="img" aria-label="on" />}
      {detail && <span className="hint ellipsis detail">{detail}</span>}
      {shortcut && <kbd>{shortcut}</kbd>}
    </Command.Item>
  );
}

export function Palette(): ReactElement {
  const [search, setSearch] = useState('');
  const found = searchEntries(paletteEntries(stateOf), search);
  return (
    <ModalFrame
      className="palette"
      aria-label="Command palette"
      onCancel={closeDialog}
      onClick={({ target, currentTarget }) => target === currentTarget && closeDialog()}
    >
      <Command label="Search the commands" shouldFilter={false} vimBindings={false} loop>
        <div className="search">
          <Search size={16} />
          <Command.Input data-focus placeholder="Search the commands…" value={search} onValueChange={setSearch} />
        </div>
        <Command.List label="Commands" hidden={found.length === 0}>
          {found.map((entry) => (
            <Row key={`${entry.command.id}/${entry.choice}`} entry={entry} />
          ))}
        </Command.List>
        {found.length === 0 && (
          <p className="hint padded" role="status">
            No command matches.
          </p>
        )}
      </Command>
    </ModalFrame>
  );
}
