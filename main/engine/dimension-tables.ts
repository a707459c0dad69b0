import { join } from 'node:path';
import { readTables, TABLES_FILE, TABLES_FOLDER, type Tables } from '../../app/bodies/predicting/tables.ts';
import { messageOf, UserError } from '../../app/errors.ts';
import { decodeText } from '../../app/formats/text.ts';
import { readBytes } from './read-files.ts';
import type { Tools } from './tools.ts';

const loaded = new Map<string, Tables>();

/** The tables that predict body dimensions. Each file is read once. */
export async function loadDimensionTables(tools: Pick<Tools, 'folderOf'>): Promise<Tables> {
  const path = join(await tools.folderOf(TABLES_FOLDER), TABLES_FILE);
  let tables = loaded.get(path);
  if (tables) return tables;
  const { text } = decodeText(await readBytes(path));
  try {
    loaded.set(path, (tables = readTables(JSON.parse(text), path)));
    return tables;
  } catch (error) {
    throw error instanceof SyntaxError
      ? new UserError(`${path} is damaged: it is not JSON (${messageOf(error)}).`)
      : error;
  }
}
