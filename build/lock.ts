import { rm, stat, writeFile } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '../main/engine/file-errors.ts';
import { holdLock, isLocked } from '../main/engine/recovery-locks.ts';

const PAUSE_MS = 100;
/** A lock is empty for a moment, until its owner has written its name there. */
const UNSIGNED_MS = 5000;

async function isAbandoned(path: string): Promise<boolean> {
  const entry = await stat(path).catch(() => undefined);
  return entry !== undefined && Date.now() - entry.mtimeMs > UNSIGNED_MS && !(await isLocked(path));
}

/** Runs work that only one process may do at a time. */
export async function whileLocked(path: string, work: () => Promise<void>): Promise<void> {
  for (;;) {
    try {
      await writeFile(path, '', { flag: 'wx' });
      break;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
    await ((await isAbandoned(path)) ? rm(path, { force: true }) : setTimeout(PAUSE_MS));
  }
  const release = await holdLock(path);
  await work().finally(release);
}
