import { expect, test } from 'vitest';
import { COMMANDS, commandForKey, keyNameOf, rowsOf, shortcutLabel, type Command, type KeyPress } from './commands.ts';

const press = (key: string, more: Partial<KeyPress> = {}): KeyPress => ({
  key,
  code: `Key${key.toUpperCase()}`,
  ...{ ctrlKey: false, metaKey: false, altKey: false, shiftKey: false },
  ...more,
});
const windows = { mac: false, native: true };
const macTab = { mac: true, native: false };

test('no two commands share an id or a shortcut', () => {
  expect(new Set(COMMANDS.map((command) => command.id)).size).toBe(COMMANDS.length);
  const keyed = COMMANDS.filter((command) => command.shortcut);
  for (const keyboard of [windows, macTab])
    expect(new Set(keyed.map((command) => shortcutLabel(command, keyboard))).size).toBe(keyed.length);
});

test("shortcuts take the platform's modifier and no other", () => {
  expect(commandForKey(press('s', { ctrlKey: true }), windows)?.id).toBe('save');
  expect(commandForKey(press('S', { metaKey: true, shiftKey: true }), macTab)?.id).toBe('saveAs');
  expect(commandForKey(press('f', { ctrlKey: true }), macTab)).toBeUndefined();
  expect(commandForKey(press('r', { ctrlKey: true }), windows)).toBeUndefined();
});

test('shortcuts work on German, French, Russian and Option layouts', () => {
  expect(commandForKey(press('z', { code: 'KeyY', ctrlKey: true }), windows)?.id).toBe('undo');
  expect(commandForKey(press('w', { code: 'KeyZ', ctrlKey: true }), windows)).toBeUndefined();
  expect(commandForKey(press('я', { code: 'KeyZ', ctrlKey: true }), windows)?.id).toBe('undo');
  expect(commandForKey(press('Dead', { code: 'KeyN', altKey: true }), macTab)?.id).toBe('new');
});

test('labels read as each platform writes them', () => {
  const saveAs = COMMANDS.find((command) => command.id === 'saveAs')!;
  expect([shortcutLabel(saveAs, windows), shortcutLabel(saveAs, macTab)]).toEqual(['Ctrl+Shift+S', '⇧⌘S']);
});

test.each([
  [' ', 'Space', false, 'Space'],
  ['Delete', 'NumpadDecimal', false, 'Delete'],
  ['Backspace', 'Backspace', true, 'Delete'],
  ['Backspace', 'Backspace', false, 'Backspace'],
  ['F2', 'F2', false, 'F2'],
  ['&', 'Digit1', false, '1'],
  ['1', 'Numpad1', false, '1'],
  ['End', 'Numpad1', false, 'End'],
  ['ArrowUp', 'ArrowUp', false, 'Up'],
])('the key %j at %s (Mac: %s) is named %s', (key, code, mac, name) => {
  expect(keyNameOf(press(key, { code }), mac)).toBe(name);
});

test('a submenu stands where its first command does, and takes that line', () => {
  const [a, b, c, d] = [{}, { submenu: 'More', startsGroup: true }, {}, { submenu: 'More' }].map(
    (more, i) => ({ id: `${i}`, label: '', menu: 'View', ...more }) as unknown as Command,
  );
  const row = (command: Command) => ({ command, startsGroup: false });
  expect(rowsOf('View', [a, b, c, d])).toEqual([
    row(a),
    { submenu: 'More', startsGroup: true, rows: [row(b), row(d)] },
    row(c),
  ]);
});
