import { join } from 'node:path';
import { readTables, TABLES_FILE, TABLES_FOLDER, type Tables } from '../../app/bodies/predicting/tables.ts';
import { readStoredJson } from './stored-json.ts';
import type { Tools } from './tools.ts';

const loaded = new Map<string, Tables>();

/** The tables that predict body dimensions. Each file is read once. */
export async function loadDimensionTables(tools: Pick<Tools, 'folderOf'>): Promise<Tables> {
  const path = join(await tools.folderOf(TABLES_FOLDER), TABLES_FILE);
  const tables = loaded.get(path) ?? readTables(await readStoredJson(path), path);
  loaded.set(path, tables);
  return tables;
}
