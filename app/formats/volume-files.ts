import type { Asset } from '../asset/schema.ts';
import type { FoundFile } from './files.ts';
import type { Reading } from './reading.ts';
import type { VOLUME_EXTENSIONS, VOLUME_FORMATS } from './volume-formats.ts';
import type { Writer } from './writer.ts';

type Reader = (file: FoundFile, reading: Reading) => Asset | Promise<Asset>;

export const VOLUME_WRITERS: Record<keyof typeof VOLUME_FORMATS, Writer> = {};

export const VOLUME_READERS: Record<(typeof VOLUME_EXTENSIONS)[number], Reader> = {};
