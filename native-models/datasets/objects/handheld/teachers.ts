import type { Teacher } from '../draft.ts';

export const HANDHELD: Record<string, Teacher> = {};
