import type { Asset } from '../asset/schema.ts';
import type { Appearance } from './appearance.ts';
import type { ExportOptions } from './export-formats.ts';
import type { Link } from './links.ts';

/** What the formats share, each worked out when the first needs it. */
export interface Source {
  asset: Asset;
  options: ExportOptions;
  links: () => Link[];
  appearance: () => Appearance;
}

/** Gives files by their path within the asset's folder. One of them is `entry`, the format's main file. */
export type Writer = (source: Source, entry: string) => Iterable<[path: string, bytes: Uint8Array]>;
