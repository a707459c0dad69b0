import { randomBytes } from 'node:crypto';
import { access, constants, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { attempt, codeOf, unlessMissing } from './file-errors.ts';

const LOCKED = ['EPERM', 'EACCES', 'EBUSY'];
const LONGEST_PAUSE_MS = 2000;

/** A hidden name in `folder`, so that renaming from it never crosses disks. */
export const temporaryPath = (folder: string): string => join(folder, `.arthron-${randomBytes(6).toString('hex')}.tmp`);

/** Creates a file and waits until its bytes are on the disk. */
export async function writeNewFile(path: string, bytes: Uint8Array, mode?: number): Promise<void> {
  const file = await open(path, 'wx');
  try {
    // Some disks keep no modes.
    if (mode !== undefined) await file.chmod(mode).catch(() => {});
    await file.writeFile(bytes);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Windows refuses to rename what another program has open, as a virus scanner has every new file for a moment. */
export async function renameWhenFree(from: string, to: string): Promise<void> {
  for (let pause = 10; ; pause *= 2) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (process.platform !== 'win32' || !LOCKED.includes(codeOf(error)) || pause > LONGEST_PAUSE_MS) throw error;
      await setTimeout(pause);
    }
  }
}

/** Makes a rename outlive a power cut, where the system can: Windows and some network disks cannot. */
export async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, 'r').catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}

/** Whatever happens, `path` holds either all of its old bytes or all of the new. Links and permissions are kept. */
export const writeFileAtomically = (path: string, bytes: Uint8Array): Promise<void> =>
  attempt(`save ${path}`, async () => {
    const target = (await realpath(path).catch(unlessMissing)) ?? path;
    const old = await stat(target).catch(unlessMissing);
    // A rename would replace a read-only file without complaint.
    if (old) await access(target, constants.W_OK);
    const temporary = temporaryPath(dirname(target));
    try {
      await writeNewFile(temporary, bytes, old?.mode);
      await renameWhenFree(temporary, target);
    } catch (error) {
      await rm(temporary, { force: true }).catch(() => {});
      throw error;
    }
    await syncFolder(dirname(target));
  });
