// Loaded with the shell, so each action imports its code when it runs.
import type { VESSEL_COMMANDS } from '../../app/commands/vessel.ts';
import type { Actions } from '../store/action.ts';

export const VESSEL_ACTIONS: Actions<typeof VESSEL_COMMANDS> = {};
