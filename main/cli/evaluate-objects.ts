import { readdir, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import type { Asset } from '../../app/asset/schema.ts';
import { UserError } from '../../app/errors.ts';
import { assetsAmong } from '../../app/formats/collection.ts';
import { evaluateObjects } from '../../app/metrics/evaluate-objects.ts';
import { CHEAP, FULL, instancesOf, instantiationDistance } from '../../app/metrics/instantiation-distance.ts';
import { attempt } from '../engine/file-errors.ts';
import { openAsset } from '../engine/read-files.ts';
import { EXIT, UsageError, type ExitCode } from './exit-codes.ts';
import { printResult, printWarnings, showProgress } from './terminal.ts';

export interface EvaluateObjectsOptions {
  boxes?: boolean;
  json?: boolean;
}

type Scores = Record<string, number | string | null>;

async function openSolid(path: string): Promise<Asset> {
  const { asset } = await openAsset(path);
  if (asset.parts.every((part) => !part.visuals.length && !part.colliders.length))
    throw new UserError(`${path} has no geometry.`);
  return asset;
}

async function openAll(folder: string): Promise<Asset[]> {
  const listed = await attempt(`open the folder ${folder}`, () => readdir(folder, { recursive: true }));
  const paths = assetsAmong(listed.map((path) => path.replaceAll(sep, '/')));
  const assets: Asset[] = [];
  for (const [index, path] of paths.entries()) {
    showProgress({ stage: `Reading ${path}`, fraction: index / paths.length });
    try {
      assets.push(await openSolid(join(folder, path)));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      printWarnings([`Left out: ${error.message}`]);
    }
  }
  if (!assets.length) throw new UserError(`${folder} holds no project, URDF or MJCF that can be read.`);
  return assets;
}

async function scoreSets(folders: string[], boxes?: boolean): Promise<Scores> {
  const [samples, references] = [await openAll(folders[0]), await openAll(folders[1])];
  if (samples.length !== references.length)
    printWarnings([
      `There are ${samples.length} samples and ${references.length} references. COV and 1-NNA assume as many of each.`,
    ]);
  const scores = evaluateObjects(samples, references, {
    boxes,
    onProgress: (fraction) => showProgress({ stage: 'Comparing', fraction }),
  });
  const setting = `${CHEAP.poses} poses of ${CHEAP.points} points, roots aligned`;
  return { samples: samples.length, references: references.length, setting, ...scores };
}

async function scorePair(files: string[], boxes?: boolean): Promise<Scores> {
  const [a, b] = [await openSolid(files[0]), await openSolid(files[1])].map((asset) =>
    instancesOf(asset, { ...FULL, boxes }),
  );
  return {
    setting: `${FULL.poses} poses of ${FULL.points} points, every alignment of parts`,
    instantiationDistance: instantiationDistance(a, b, (fraction) => showProgress({ stage: 'Comparing', fraction })),
  };
}

export async function evaluateObjectFiles(
  samples: string,
  references: string,
  { boxes, json }: EvaluateObjectsOptions,
): Promise<ExitCode> {
  const paths = [samples, references];
  const folders = await Promise.all(
    paths.map(async (path) => (await attempt(`read ${path}`, () => stat(path))).isDirectory()),
  );
  if (folders[0] !== folders[1]) throw new UsageError('Give two folders, or two files.');
  const scores = await (folders[0] ? scoreSets : scorePair)(paths, boxes);
  if (json) printResult(JSON.stringify(scores, null, 2));
  else
    for (const [name, value] of Object.entries(scores))
      printResult(`${name}: ${typeof value === 'number' ? Number(value.toPrecision(4)) : (value ?? 'no siblings')}`);
  return EXIT.success;
}
