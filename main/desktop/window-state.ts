// The window's place and size, in window.json. Apart from the settings, since it is needed before any engine runs.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { screen, type BrowserWindow, type Rectangle } from 'electron';
import { z } from 'zod';
import { decodeText } from '../../app/formats/text.ts';
import { homeFolder } from '../paths.ts';

const HEADER = { format: 'arthron-window', version: 1 };
const FIRST_SIZE = { width: 1440, height: 900 };

const stateSchema = z.object({
  bounds: z.object({ x: z.int32(), y: z.int32(), width: z.int32().positive(), height: z.int32().positive() }),
  maximized: z.boolean(),
});

const statePath = (): string => join(homeFolder(), 'window.json');

/** Wholly on the nearest display, since the one that it was on may have gone. */
function onScreen(bounds: Rectangle): Rectangle {
  const area = screen.getDisplayMatching(bounds).workArea;
  const [width, height] = [Math.min(bounds.width, area.width), Math.min(bounds.height, area.height)];
  const x = Math.min(Math.max(bounds.x, area.x), area.x + area.width - width);
  const y = Math.min(Math.max(bounds.y, area.y), area.y + area.height - height);
  return { x, y, width, height };
}

export function readWindowState(): { bounds: Partial<Rectangle>; maximized: boolean } {
  try {
    const { bounds, maximized } = stateSchema.parse(JSON.parse(decodeText(readFileSync(statePath())).text));
    return { bounds: onScreen(bounds), maximized };
  } catch {
    const { width, height } = onScreen({ x: 0, y: 0, ...FIRST_SIZE });
    return { bounds: { width, height }, maximized: false };
  }
}

/** At once, since the process ends with its window. */
export function writeWindowState(window: BrowserWindow): void {
  const state = { ...HEADER, bounds: window.getNormalBounds(), maximized: window.isMaximized() };
  try {
    writeFileSync(`${statePath()}.tmp`, JSON.stringify(state));
    renameSync(`${statePath()}.tmp`, statePath());
  } catch (error) {
    console.error("The window's place was not saved.", error);
  }
}
