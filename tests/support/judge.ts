// The public data and the independent judge, which lie outside the repository.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { ROOT } from '../../main/paths.ts';

export const dataPath = (path: string): string => resolve(process.env.ARTHRON_DATA ?? '', path);
const JUDGE = dataPath('../tools/sim-judge.mjs');
export const hasJudge = !!process.env.ARTHRON_DATA && existsSync(JUDGE);

/** How many of the files under a folder the judge passes, and all that it printed. */
export function judge(folder: string, ...flags: string[]): { ready: number; of: number; report: string } {
  const { stdout, stderr } = spawnSync(process.execPath, [JUDGE, ...flags, folder], { cwd: ROOT, encoding: 'utf8' });
  const tally = /^(\d+) of (\d+) ready/m.exec(stdout);
  if (!tally) throw new Error(`The judge gave no verdict:\n${stderr}`);
  return { ready: Number(tally[1]), of: Number(tally[2]), report: stdout };
}
