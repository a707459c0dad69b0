// Which files of a folder tree are assets, as against their other formats and the fragments that they include.
import { folderOf, stemOf } from './files.ts';
import { extensionOf } from './import-options.ts';

/** The fullest first. */
const MODEL_EXTENSIONS = ['arthron', 'urdf', 'mjcf', 'xml', 'xacro'];

/** `paths` are relative, with forward slashes. What lies beneath an asset's folder is taken to be that asset's. */
export function assetsAmong(paths: string[]): string[] {
  const rank = (path: string): number => MODEL_EXTENSIONS.indexOf(extensionOf(path));
  const models = paths.filter((path) => rank(path) >= 0 && !/(^|\/)(\.|package\.xml$)/i.test(path));
  const best = new Map<string, string>();
  for (const path of models.sort((a, b) => rank(b) - rank(a))) best.set(folderOf(path) + stemOf(path), path);
  const folders = new Set(models.map(folderOf));
  const isBeneath = (folder: string): boolean => {
    const above = folderOf(folder.slice(0, -1));
    return above !== '' && (folders.has(above) || isBeneath(above));
  };
  return [...best.values()].filter((path) => !isBeneath(folderOf(path))).sort();
}
