import type { Source } from '../batch/sources.ts';

export const RIG_SOURCES: Source[] = [];
