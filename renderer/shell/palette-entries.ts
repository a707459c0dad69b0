import { COMMANDS, MENUS, type Command, type CommandId, type CommandState } from '../../app/commands.ts';

export interface PaletteEntry extends Omit<CommandState, 'choices'> {
  command: Command;
  choice?: string;
  detail?: string;
}

/** Every command but the palette's own, in the order of the menus, with a row for each of a command's choices. */
export function paletteEntries(stateOf: (id: CommandId) => CommandState): PaletteEntry[] {
  const commands = MENUS.flatMap((menu) => COMMANDS.filter((each) => each.menu === menu && each.id !== 'palette'));
  return commands.flatMap((command): PaletteEntry[] => {
    const { choices, ...state } = stateOf(command.id);
    if (!choices)
      return [{ ...state, command, label: command.submenu ? `${command.submenu}: ${state.label}` : state.label }];
    return choices.map(({ value, label, detail }) => ({
      ...state,
      command,
      choice: value,
      label: `${state.label}: ${label}`,
      detail,
    }));
  });
}

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Those that hold every word typed. What can be run comes first, then the closer match, then commands before files. */
export function searchEntries(entries: PaletteEntry[], search: string): PaletteEntry[] {
  const words = plain(search).split(/\s+/).filter(Boolean);
  const rankOf = ({ label, available }: PaletteEntry): number => {
    const text = plain(label);
    const starts = text.split(/[^\p{L}\p{N}]+/u);
    const inWords = words.every((word) => starts.some((start) => start.startsWith(word)));
    return (available ? 0 : 3) + (text.startsWith(words.join(' ')) ? 0 : inWords ? 1 : 2);
  };
  return entries
    .filter(({ label, command }) => words.every((word) => plain(`${label} ${command.menu}`).includes(word)))
    .sort((a, b) => rankOf(a) - rankOf(b) || Number('choice' in a) - Number('choice' in b));
}
