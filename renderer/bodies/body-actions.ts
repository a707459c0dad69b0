// Loaded with the shell, so each action imports its code when it runs.
import type { BODY_COMMANDS } from '../../app/commands/body.ts';
import type { Actions } from '../store/action.ts';

export const BODY_ACTIONS: Actions<typeof BODY_COMMANDS> = {};
