import type { Asset } from '../asset/schema.ts';
import type { Subject } from '../asset/subject.ts';

export interface FormatDescription {
  name: string;
  /** What it is for. */
  use: string;
  /** Of its main file, without the first dot. Formats that write to the same folder need different ones. */
  extension: string;
  /** Whose commands, batches and export dialog offer it. Left out: everyone's. */
  subjects?: Subject[];
  /** What an asset must hold. `what` ends the sentence "… cannot be exported as NIfTI, which needs …". */
  needs?: { what: string; isIn: (asset: Asset) => boolean };
}
