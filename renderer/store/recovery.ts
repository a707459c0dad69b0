// Work that earlier windows left unsaved.
import { create } from 'zustand';
import type { Recoverable } from '../../main/engine/api.ts';
import { takeOver } from './autosave.ts';
import { restoreDocument } from './document.ts';
import { host } from './engine.ts';
import { mayReplaceDocument } from './files.ts';
import { attempt } from './notices.ts';

export const useRecovery = create<{ entries: Recoverable[] }>(() => ({ entries: [] }));

export const timeOf = ({ time }: Recoverable): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** A folder that cannot be read shows in the next autosave, and a lost engine has a notice of its own. */
export const findRecoverable = (): Promise<void> =>
  host()
    .engine.recoverable()
    .then(
      (entries) => useRecovery.setState({ entries }),
      () => {},
    );

export async function recover(id: string): Promise<void> {
  if (!(await mayReplaceDocument())) return;
  await attempt('Not recovered', async () => {
    const { asset, path, sources } = await takeOver(id);
    restoreDocument(asset, path, sources);
  });
  await findRecoverable();
}

export async function discardRecoverable(id: string): Promise<void> {
  await attempt('Not discarded', () => host().engine.discardRecoverable(id));
  await findRecoverable();
}
