import type { RIG_FORMATS } from './rig-formats.ts';
import type { Writer } from './writer.ts';

export const RIG_WRITERS: Record<keyof typeof RIG_FORMATS, Writer> = {};
