import { readProject } from '../asset/project.ts';
import type { Asset } from '../asset/schema.ts';
import { UserError } from '../errors.ts';
import type { ImportOptions } from './import-options.ts';
import type { ReadFile } from './mesh-library.ts';
import { readUrdf } from './urdf-reader.ts';

const IMPORT_EXTENSIONS = ['arthron', 'urdf'] as const;

/** Opens a project or a URDF. Paths have forward slashes, and `read` gives undefined where there is no such file. */
export async function importAsset(
  path: string,
  read: ReadFile,
  _options: ImportOptions = {},
): Promise<{ asset: Asset; warnings: string[] }> {
  const extension = IMPORT_EXTENSIONS.find((known) => path.toLowerCase().endsWith(`.${known}`));
  if (!extension) throw new UserError(`${path} cannot be opened: only .arthron and .urdf files are read.`);
  const bytes = await read(path);
  if (!bytes) throw new UserError(`${path} does not exist.`);
  return extension === 'urdf' ? readUrdf(bytes, path, read) : { asset: readProject(bytes, path), warnings: [] };
}
