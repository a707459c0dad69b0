// The formats of label volumes and their meshes. The page imports this, so their code lies in volume-files.ts.
import type { FormatDescription } from './format-description.ts';

export const VOLUME_FORMATS = {} satisfies Record<string, FormatDescription>;

/** Of the files that can be opened, as `extensionOf` gives them. */
export const VOLUME_EXTENSIONS: readonly string[] = [];
