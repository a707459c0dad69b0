// How many seeds give an object that the independent judge passes, at each stage of the generator.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assetSchema, type Asset } from '../../app/asset/schema.ts';
import { UserError } from '../../app/errors.ts';
import { draw } from '../../app/objects/draw.ts';
import { faultsOf, generateObject, type ObjectTools } from '../../app/objects/generate.ts';
import type { JobControl, ObjectRequest, Progress } from '../../app/objects/request.ts';
import { offeredCategories, vocabularyOf } from '../../app/objects/vocabulary.ts';
import type { Checker } from '../../app/physics/check.ts';
import { saveExport } from '../formats/simulator.ts';
import { judge } from '../support/judge.ts';
import { heading, percent, row } from './statistics.ts';

/** How many of each group pass. An asset that is missing, or too broken to export, fails; equal ones are judged once. */
export function countPassing(groups: (Asset | undefined)[][], ...flags: string[]): number[] {
  const folder = mkdtempSync(join(tmpdir(), 'arthron-scores-'));
  const names = new Map<string, string>();
  for (const asset of groups.flat()) {
    if (!asset || names.has(JSON.stringify(asset)) || !assetSchema.safeParse(asset).success) continue;
    const name = `asset-${names.size}`;
    names.set(JSON.stringify(asset), name);
    saveExport({ ...asset, name }, folder);
  }
  const { report, of } = judge(folder, ...flags);
  rmSync(folder, { recursive: true });
  if (of !== names.size) throw new Error(`The judge saw ${of} of ${names.size} assets`);
  const passes = (name?: string): boolean => !!name && !report.includes(`${name}.xml:`);
  return groups.map((assets) => assets.filter((asset) => passes(names.get(JSON.stringify(asset)))).length);
}

export function attempt(request: ObjectRequest, tools: ObjectTools, control?: JobControl): Promise<Asset | undefined> {
  return generateObject(request, tools, control).catch((error: unknown) => {
    if (error instanceof UserError) return undefined;
    throw error;
  });
}

/** First draws go through our own check, which has the judge's criteria and is far quicker. */
export async function passRates(tools: ObjectTools, seeds: number[], only?: string[]): Promise<void> {
  heading('Category', 'First draw, raw', 'First draw, snapped and carved', 'Delivered');
  const totals = [0, 0, 0];
  const categories = only ?? offeredCategories(vocabularyOf(tools.structure));
  for (const category of categories) {
    const [counts, delivered] = [[0, 0], [] as (Asset | undefined)[]];
    for (const seed of seeds) {
      const raw = await draw(tools, { category, parts: [{}] }, { seed, attempt: 0, raw: true });
      counts[0] += Number(!faultsOf(raw.asset, tools.check).length);
      let draws = 0;
      const onProgress = ({ stage }: Progress): void => void (draws += Number(stage.startsWith('Fitting')));
      const check: Checker = (asset, options) => {
        const faults = tools.check(asset, options);
        counts[1] += Number(draws === 1 && !faults.length);
        return faults;
      };
      delivered.push(await attempt({ category, seed }, { ...tools, check }, { onProgress }));
    }
    counts.push(...countPassing([delivered], '--generated'));
    counts.forEach((count, stage) => (totals[stage] += count));
    row(category, ...counts.map((count) => percent(count, seeds.length)));
  }
  row('all', ...totals.map((count) => percent(count, seeds.length * categories.length)));
}
