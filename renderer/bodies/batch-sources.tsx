import type { Source } from '../batch/sources.ts';

export const BODY_SOURCES: Source[] = [];
