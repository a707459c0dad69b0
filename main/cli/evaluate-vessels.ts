import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { UserError } from '../../app/errors.ts';
import type { ImportOptions } from '../../app/formats/import-options.ts';
import { anatomyOf, type Anatomy } from '../../app/vessels/anatomy.ts';
import { scoreModels, scoreVessels, type Scored, type Scores } from '../../app/vessels/evaluate.ts';
import { loadVesselModels } from '../../app/vessels/networks.ts';
import { readReferences, REFERENCES } from '../../app/vessels/references.ts';
import { GUIDANCE_METHODS, type GuidanceMethod } from '../../app/vessels/request.ts';
import { requestOf } from '../../app/vessels/stored-request.ts';
import { missesOf } from '../../app/vessels/targets.ts';
import { violationsOf } from '../../app/vessels/topology.ts';
import { volumeOfVessel } from '../../app/vessels/vessel-of.ts';
import { attempt } from '../engine/file-errors.ts';
import { openAsset } from '../engine/read-files.ts';
import { readStoredJson } from '../engine/stored-json.ts';
import { createTools, type Tools } from '../engine/tools.ts';
import { EXIT, UsageError, type ExitCode } from './exit-codes.ts';
import { importOptionsOf, type ImportFlags } from './import-flags.ts';
import type { ModelOptions } from './options.ts';
import { printNote, printResult, printWarnings, showProgress } from './terminal.ts';

type Row = GuidanceMethod | 'unconditioned';

export interface EvaluateVesselsOptions extends ModelOptions, ImportFlags {
  references?: string;
  count?: number;
  seed?: number;
  guidance?: Row[];
  json?: boolean;
}

const DEFAULT_COUNT = 50;
const VESSEL_FILE = /\.(arthron|nii|nii\.gz|nrrd|nhdr)$/i;

/** One file for each vessel, whatever formats it was written in. A project sorts first, and alone holds the targets. */
async function vesselFilesIn(folder: string): Promise<string[]> {
  const listed = await attempt(`open the folder ${folder}`, () => readdir(folder, { recursive: true }));
  const files = new Map<string, string>();
  for (const path of listed.filter((each) => VESSEL_FILE.test(each) && !/(^|[\\/])\./.test(each)).sort()) {
    const stem = path.replace(VESSEL_FILE, '');
    if (!files.has(stem)) files.set(stem, join(folder, path));
  }
  return [...files.values()];
}

async function measureFile(path: string, options: ImportOptions): Promise<Scored> {
  const { asset } = await openAsset(path, options);
  const volume = volumeOfVessel(asset, path);
  const anatomy = anatomyOf(volume);
  if (!anatomy.skeleton.centreline.length) throw new UserError(`${path} has no lumen.`);
  return { anatomy, violations: violationsOf(volume), misses: missesOf(requestOf(asset.vessel) ?? {}, anatomy.curves) };
}

async function measureAll(path: string, options: ImportOptions): Promise<Scored[]> {
  if (!(await attempt(`read ${path}`, () => stat(path))).isDirectory()) return [await measureFile(path, options)];
  const [files, vessels] = [await vesselFilesIn(path), [] as Scored[]];
  for (const [index, file] of files.entries()) {
    showProgress({ stage: `Reading ${file}`, fraction: index / files.length });
    try {
      vessels.push(await measureFile(file, options));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      printWarnings([`Left out: ${error.message}`]);
    }
  }
  if (!vessels.length)
    throw new UserError(`${path} holds no project, NIfTI or NRRD file of a vessel that can be read.`);
  return vessels;
}

export async function shippedReferences(tools: Tools): Promise<Anatomy[]> {
  const path = join(await tools.folderOf(REFERENCES.folder), REFERENCES.file);
  return readReferences(await readStoredJson(path), path);
}

/** A line for each score, and a column for each set. */
export function scoreTable(sets: Record<string, Scores>): string[] {
  const names = [...new Set(Object.values(sets).flatMap(Object.keys))];
  const shown = (value?: number | null): string =>
    typeof value === 'number' ? String(Number(value.toPrecision(3))) : '-';
  const columns = [
    ['', ...names],
    ...Object.entries(sets).map(([set, scores]) => [set, ...names.map((name) => shown(scores[name]))]),
  ];
  const widths = columns.map((column) => Math.max(...column.map((cell) => cell.length)));
  return columns[0].map((label, line) =>
    columns.map((column, i) => (i ? column[line].padStart(widths[i]) : label.padEnd(widths[0]))).join('  '),
  );
}

export async function evaluateVessels(
  samples: string | undefined,
  options: EvaluateVesselsOptions,
  tools: Tools = createTools(options.models),
): Promise<ExitCode> {
  const { count = DEFAULT_COUNT, seed = 0, guidance = ['unconditioned', ...GUIDANCE_METHODS] } = options;
  for (const name of ['count', 'seed', 'guidance'] as const)
    if (samples && options[name] !== undefined)
      throw new UsageError(`--${name} cannot be used with a folder of samples.`);
  const importing = importOptionsOf(options);
  const references = options.references
    ? (await measureAll(options.references, importing)).map(({ anatomy }) => anatomy)
    : await shippedReferences(tools);
  const against = options.references ?? 'synthetic anatomy';
  printNote(`Scoring against ${references.length} references (${against}).`);

  const sets: Record<string, Scores> = {};
  if (samples) sets.samples = scoreVessels(await measureAll(samples, importing), references);
  else {
    const models = await loadVesselModels(tools.model);
    for (const row of guidance) {
      const method = row === 'unconditioned' ? undefined : row;
      sets[row] = await scoreModels(models, references, { count, seed, method }, { onProgress: showProgress });
    }
  }
  if (options.json) printResult(JSON.stringify({ references: references.length, against, ...sets }, null, 2));
  else for (const line of scoreTable(sets)) printResult(line);
  return EXIT.success;
}
