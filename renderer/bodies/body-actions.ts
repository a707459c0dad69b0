// Loaded with the shell, so each action imports its code when it runs.
import type { BODY_COMMANDS } from '../../app/commands/body.ts';
import { when, type Actions } from '../store/action.ts';
import { assetOf, useDocument } from '../store/document.ts';

const hasBody = when(useDocument, (state) => assetOf(state)?.body !== undefined);

export const BODY_ACTIONS: Actions<typeof BODY_COMMANDS> = {
  newBody: { run: async () => (await import('./body-store.ts')).newBody({}) },
  openBodyModel: { run: async () => (await import('./smpl-files.ts')).openBodyModel() },
  importBodyPoses: { run: async () => (await import('./smpl-files.ts')).importBodyPoses(), needs: [hasBody] },
  resetBodyShape: { run: async () => (await import('./body-store.ts')).resetShape(), needs: [hasBody] },
};
