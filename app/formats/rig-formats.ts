// The formats that hold only a skeleton and its weights. The page imports this, so their writers lie in rig-writers.ts.
import type { FormatDescription } from './format-description.ts';

export const RIG_FORMATS = {} satisfies Record<string, FormatDescription>;
