import type { Source } from '../batch/sources.ts';

export const VESSEL_SOURCES: Source[] = [];
