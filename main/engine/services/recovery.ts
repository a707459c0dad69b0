// Autosaves. Each window has an id, and under it a project, a note about that project, and a lock.
import { once } from 'node:events';
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import type { Asset } from '../../../app/asset/schema.ts';
import { UserError } from '../../../app/errors.ts';
import { decodeText } from '../../../app/formats/text.ts';
import { takingTurns } from '../../../app/in-turn.ts';
import { validate } from '../../../app/validate.ts';
import { homeFolder } from '../../paths.ts';
import { attempt, unlessMissing } from '../file-errors.ts';
import { readBytes } from '../read-files.ts';
import { holdLock, isLocked } from '../recovery-locks.ts';
import { renameWhenFree, writeFileAtomically } from '../write-file.ts';
import type { Service } from './service.ts';

export interface UnsavedWork {
  asset: Asset;
  /** The project that it is an edit of. */
  path: string | null;
  sources: string[];
}

export interface Recoverable {
  id: string;
  name: string;
  path: string | null;
  /** When it was autosaved, in milliseconds since 1970. */
  time: number;
}

/** `window` is a UUID that a page keeps for its whole life. */
export interface RecoveryApi {
  /** No other window is offered this work while the caller stays connected. */
  autosave(window: string, work: UnsavedWork): Promise<void>;
  dropAutosave(window: string): Promise<void>;
  /** What windows that are gone left unsaved, newest first. */
  recoverable(): Promise<Recoverable[]>;
  /** Makes that work the caller's autosave. Only one window can. */
  recover(id: string, window: string): Promise<UnsavedWork>;
  discardRecoverable(id: string): Promise<void>;
}

const HEADER = { format: 'arthron-recovery', version: 1 };
const noteSchema = z.object({ name: z.string(), path: z.string().nullable(), sources: z.array(z.string()) });
type Note = z.infer<typeof noteSchema>;

const idSchema = z.guid();
const recoveryFolder = (): string => join(homeFolder(), 'recovery');

function filesOf(id: string): Record<'project' | 'note' | 'lock', string> {
  const stem = join(recoveryFolder(), validate(idSchema, id, 'The id is not valid'));
  return { project: `${stem}.arthron`, note: `${stem}.json`, lock: `${stem}.lock` };
}

/** The work matters more than the note about it. */
const readNote = (id: string): Promise<Note> =>
  readFile(filesOf(id).note)
    .then((bytes) => noteSchema.parse(JSON.parse(decodeText(bytes).text)))
    .catch(() => ({ name: 'Unnamed work', path: null, sources: [] }));

const writeNote = (id: string, note: Note): Promise<void> =>
  writeFileAtomically(filesOf(id).note, Buffer.from(JSON.stringify({ ...HEADER, ...note })));

async function remove(id: string): Promise<void> {
  for (const path of Object.values(filesOf(id))) await attempt(`remove ${path}`, () => rm(path, { force: true }));
}

const changedAt = async (path: string): Promise<number | undefined> =>
  (await stat(path).catch(() => undefined))?.mtimeMs;

async function describe(id: string): Promise<Recoverable | undefined> {
  const { project, lock } = filesOf(id);
  const time = await changedAt(project);
  if (time === undefined || (await isLocked(lock))) return undefined;
  const { name, path } = await readNote(id);
  return { id, name, path, time };
}

async function abandoned(id: string): Promise<Recoverable> {
  const entry = await describe(id);
  if (!entry) throw new UserError('Another window has this work open, or has dealt with it.');
  return entry;
}

export const recoveryService: Service<RecoveryApi> = ({ jobs }) => {
  const inTurn = takingTurns();
  const releases = new Map<string, () => void>();

  async function hold(window: string): Promise<void> {
    const folder = recoveryFolder();
    await attempt(`write to ${folder}`, async () => {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      if (!releases.has(window)) releases.set(window, await holdLock(filesOf(window).lock));
    });
    if (jobs.ended.aborted) releases.get(window)?.();
  }

  void once(jobs.ended, 'abort').then(() => releases.forEach((release) => release()));

  return {
    autosave: (window, { asset, path, sources }) =>
      inTurn(async () => {
        const { writeProject } = await import('../../../app/asset/project.ts');
        const bytes = writeProject(asset);
        const note = validate(noteSchema, { name: asset.name, path, sources }, 'The autosave is not valid');
        const earlier = await readNote(window);
        await hold(window);
        // Were the process killed between the two files, one document's work must not bear another's path.
        if (earlier.path !== note.path) await writeNote(window, { ...earlier, path: null });
        await writeFileAtomically(filesOf(window).project, bytes);
        await writeNote(window, note);
      }),

    dropAutosave: (window) =>
      inTurn(async () => {
        await remove(window);
        releases.get(window)?.();
        releases.delete(window);
      }),

    async recoverable() {
      const folder = recoveryFolder();
      const names = (await attempt(`read ${folder}`, () => readdir(folder).catch(unlessMissing))) ?? [];
      const ids = names.filter((name) => name.endsWith('.arthron')).map((name) => name.replace(/\.arthron$/, ''));
      const entries = await Promise.all(ids.filter((id) => idSchema.safeParse(id).success).map(describe));
      return entries.filter((entry) => entry !== undefined).sort((a, b) => b.time - a.time);
    },

    recover: (id, window) =>
      inTurn(async () => {
        const { readProject } = await import('../../../app/asset/project.ts');
        const { time } = await abandoned(id);
        const { project } = filesOf(id);
        const asset = readProject(await readBytes(project), project);
        const note = await readNote(id);
        // Save would write over a project that has been changed since.
        if (note.path && ((await changedAt(note.path)) ?? 0) > time) note.path = null;
        await hold(window);
        await writeNote(window, { ...note, path: null });
        await renameWhenFree(project, filesOf(window).project).catch(async (error: unknown) => {
          await abandoned(id);
          throw error;
        });
        await writeNote(window, note);
        await remove(id);
        return { asset, path: note.path, sources: note.sources };
      }),

    discardRecoverable: async (id) => remove((await abandoned(id)).id),
  };
};
