import { strToU8 } from 'fflate';
import { writeProject } from '../asset/project.ts';
import type { Asset } from '../asset/schema.ts';
import { validAsset } from '../asset/validate.ts';
import { appearanceOf } from './appearance.ts';
import { linksOf } from './links.ts';
import { writeMjcf } from './mjcf-writer.ts';
import { safeFileName } from './names.ts';
import { writeUrdf } from './urdf-writer.ts';

export const EXPORT_FORMATS = ['mjcf', 'urdf', 'arthron'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportedAsset {
  /** The asset's name, made safe for any file system. */
  folder: string;
  /** By path within the folder, with forward slashes. */
  files: Map<string, Uint8Array>;
  /** The main file of each format, in the order asked for. */
  entries: string[];
}

const EXTENSIONS: Record<ExportFormat, string> = { mjcf: 'xml', urdf: 'urdf', arthron: 'arthron' };

/** The same asset always gives the same bytes. */
export function exportAsset(source: Asset, formats: readonly ExportFormat[]): ExportedAsset {
  const asset = validAsset(source, `"${source.name}" cannot be exported`);
  const folder = safeFileName(asset.name, 'asset');
  const entryOf = (format: ExportFormat): string => `${folder}.${EXTENSIONS[format]}`;
  const files = new Map<string, Uint8Array>();
  if (formats.includes('mjcf') || formats.includes('urdf')) {
    const links = linksOf(asset);
    const appearance = appearanceOf(asset, links);
    for (const [path, bytes] of appearance.files) files.set(path, bytes);
    if (formats.includes('mjcf')) files.set(entryOf('mjcf'), strToU8(writeMjcf(asset.name, links, appearance)));
    if (formats.includes('urdf')) {
      const { text, hulls } = writeUrdf(asset.name, links, appearance);
      for (const [path, bytes] of hulls) files.set(path, bytes);
      files.set(entryOf('urdf'), strToU8(text));
    }
  }
  if (formats.includes('arthron')) files.set(entryOf('arthron'), writeProject(asset));
  return { folder, files, entries: [...new Set(formats)].map(entryOf) };
}
