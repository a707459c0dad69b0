// The time that the real page spends on an edit to a 32-part asset, from the key press to the drawn frame. It is CPU
// time of the page's thread, as Chromium counts it. Exits 1 if a median is over the target. Run it on a quiet machine:
// where a frame takes over 0.4 s, sending the asset off to be checked falls inside every sample.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { writeProject } from '../../app/asset/project.ts';
import type { Asset } from '../../app/asset/schema.ts';
import { assetOf, board, partOf, placed } from '../formats/assets.ts';
import { COARSE_CANVAS, launchChromium } from '../support/browser.ts';
import buildFirst from '../support/build-first.ts';
import { startCli, STUDIO_ADDRESS } from '../support/cli.ts';
import { heading, quantile, row } from './statistics.ts';

const MOST_MILLISECONDS = 16;
const WARM_UP = 4;
const { values } = parseArgs({
  options: { parts: { type: 'string', default: '32' }, rounds: { type: 'string', default: '20' } },
});

/** A chest, four drawers wide, whose drawers have five bevelled boards and a bow handle each. */
function chest(count: number): Asset {
  const rows = Math.ceil((count - 1) / 4);
  const height = 0.15 * rows;
  const body = partOf('body_1', null, [
    board([1.218, 0.01, height], [0, 0.195, height / 2]),
    ...[0, 1, 2, 3, 4].map((i) => board([0.018, 0.39, height], [0.3 * i - 0.6, -0.005, height / 2])),
    ...[-0.009, height + 0.009].map((z) => board([1.218, 0.4, 0.018], [0, 0, z])),
  ]);
  const drawers = Array.from({ length: count - 1 }, (_, i) => {
    const [x, z] = [0.3 * (i % 4) - 0.45, 0.15 * Math.floor(i / 4) + 0.075];
    const visuals = [
      board([0.296, 0.018, 0.146], [x, -0.211, z]),
      ...[-0.134, 0.134].map((side) => board([0.01, 0.38, 0.11], [x + side, -0.012, z])),
      board([0.258, 0.01, 0.11], [x, 0.173, z]),
      board([0.258, 0.37, 0.006], [x, -0.017, z - 0.052]),
      placed({ kind: 'arc', size: [0.1, 0.01, 0.03] }, [x, -0.235, z], 'steel', [Math.SQRT1_2, 0, 0, Math.SQRT1_2]),
    ];
    return partOf(`drawer_${i + 1}`, 'body_1', visuals, { type: 'prismatic', axis: [0, -1, 0], range: [0, 0.3] });
  });
  return assetOf('chest', [body, ...drawers]);
}

/** A name, the part to select, the field to focus if any, and the key that edits. */
const EDITS: [string, string, string | null, string][] = [
  ['Move a drawer', 'drawer_2', 'Centre X', 'ArrowUp'],
  ['Resize a drawer', 'drawer_2', 'Size X', 'ArrowUp'],
  ['Change a range', 'drawer_2', 'Range to', 'ArrowUp'],
  ['Duplicate a drawer', 'drawer_2', null, 'Shift+D'],
  ['Delete a drawer', 'drawer_2', null, 'Delete'],
  ['Move the root, with every part', 'body_1', 'Centre X', 'ArrowUp'],
  ['Resize the root, refitting every part', 'body_1', 'Size X', 'ArrowUp'],
];

await buildFirst();
const folder = mkdtempSync(join(tmpdir(), 'arthron-bench-'));
writeFileSync(join(folder, 'chest.arthron'), writeProject(chest(Number(values.parts))));
const server = startCli(['serve'], { cwd: folder, env: { ARTHRON_HOME: join(folder, 'home') } });
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.setDefaultTimeout(60_000);
  await page.addInitScript(COARSE_CANVAS);
  await page.goto(await server.printed(STUDIO_ADDRESS));
  await page.getByRole('button', { name: 'Open a file…' }).click();
  await page.getByRole('button', { name: 'chest.arthron' }).click();
  await page.getByRole('textbox', { name: 'File name' }).press('Enter');

  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  /** Milliseconds so far, once the next frame has been drawn. */
  const clocks = async (): Promise<number[]> => {
    await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
    const { metrics } = await session.send('Performance.getMetrics');
    return ['ScriptDuration', 'TaskDuration'].map((name) => 1000 * metrics.find((each) => each.name === name)!.value);
  };

  heading(`Edit, ${values.parts} parts`, 'Script, median', 'Script, 95th percentile', 'With layout and paint, median');
  for (const [name, part, field, key] of EDITS) {
    const [script, whole]: number[][] = [[], []];
    const select = async (): Promise<void> => {
      // The outliner draws only the rows in sight, and follows a copy to the end of the list.
      await page.getByRole('tree').evaluate((tree) => tree.scrollTo(0, 0));
      await page.getByRole('treeitem', { name: part, exact: true }).click();
    };
    await select();
    if (field) await page.getByRole('textbox', { name: field, exact: true }).focus();
    for (let round = -WARM_UP; round < Number(values.rounds); round++) {
      const before = await clocks();
      await page.keyboard.press(key);
      const after = await clocks();
      if (round >= 0) [script, whole].forEach((times, i) => times.push(after[i] - before[i]));
      if (field) continue;
      await page.keyboard.press('ControlOrMeta+z');
      await select();
    }
    if (field) await page.getByRole('button', { name: new RegExp(`^Undo .* ${part}$`) }).waitFor();
    const times = [quantile(script, 0.5), quantile(script, 0.95), quantile(whole, 0.5)];
    row(name, ...times.map((time) => `${time.toFixed(1)} ms`));
    if (times[0] > MOST_MILLISECONDS) process.exitCode = 1;
  }
} finally {
  server.child.kill();
  await Promise.all([browser.close(), server.outcome]);
  rmSync(folder, { recursive: true, force: true });
}
