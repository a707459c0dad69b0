import type { GENERATE_COMMANDS } from '../../app/commands/generate.ts';
import { hasDocument, hasModels, type Actions } from '../store/action.ts';
import { generate } from './gallery.ts';
import { regenerate } from './regenerate.ts';

export const GENERATE_ACTIONS: Actions<typeof GENERATE_COMMANDS> = {
  generate: { run: generate, needs: [hasModels] },
  regenerateShapes: { run: () => regenerate('structure'), needs: [hasDocument, hasModels] },
  regenerateUnlocked: { run: () => regenerate('locks'), needs: [hasDocument, hasModels] },
};
