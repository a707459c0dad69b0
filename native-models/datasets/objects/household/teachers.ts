import type { Teacher } from '../draft.ts';

export const HOUSEHOLD: Record<string, Teacher> = {};
