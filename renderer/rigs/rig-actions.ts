// Loaded with the shell, so each action imports its code when it runs.
import type { RIG_COMMANDS } from '../../app/commands/rig.ts';
import type { Actions } from '../store/action.ts';

export const RIG_ACTIONS: Actions<typeof RIG_COMMANDS> = {};
