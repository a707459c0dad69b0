// Counts the frames that the studio draws while nobody touches it, and fails if there is one.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { writeProject } from '../../app/asset/project.ts';
import { sideboard } from '../e2e/sideboard.ts';
import { launchChromium } from '../support/browser.ts';
import buildFirst from '../support/build-first.ts';
import { startCli, STUDIO_ADDRESS } from '../support/cli.ts';

const IDLE_SECONDS = 3;
/** Counts from outside the product: every animation frame that runs, and every WebGL draw. */
const COUNTER = `
  window.counts = { frames: 0, draws: 0 };
  const request = window.requestAnimationFrame;
  window.requestAnimationFrame = (run) => request((time) => (window.counts.frames++, run(time)));
  window.twoFrames = () => new Promise((done) => request(() => request(done)));
  for (const name of ['drawArrays', 'drawElements']) {
    const draw = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (...rest) { window.counts.draws++; draw.apply(this, rest); };
  }`;

await buildFirst();
await bundleIfStale('programs');
const folder = await mkdtemp(join(tmpdir(), 'arthron-idle-'));
await writeFile(join(folder, 'sideboard.arthron'), writeProject(sideboard()));
const server = startCli(['serve'], { cwd: folder, env: { ARTHRON_HOME: join(folder, 'home') } });
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.setDefaultTimeout(240_000);
  await page.addInitScript(COUNTER);
  await page.goto(await server.printed(STUDIO_ADDRESS));
  const viewport = page.getByRole('img', { name: 'Viewport' });
  const take = (): Promise<{ frames: number; draws: number }> =>
    page.evaluate('[window.counts, (window.counts = { frames: 0, draws: 0 })][0]');
  const press = async (...keys: string[]): Promise<void> => {
    for (const key of keys) await page.keyboard.press(key);
  };

  const states: Record<string, () => Promise<unknown>> = {
    async 'an asset open'() {
      await page.getByRole('menubar').waitFor();
      await press('ControlOrMeta+KeyO');
      await page.getByRole('button', { name: 'sideboard.arthron' }).dblclick();
      await page.locator('.compass').waitFor();
    },
    async 'a gizmo and every overlay'() {
      await viewport.click();
      await press('KeyJ', 'KeyX', 'KeyB', 'KeyK', 'Shift+KeyB', 'Shift+KeyJ');
    },
    async 'a paused simulation'() {
      await press('Space');
      await page.getByText(/Drag a part/).waitFor();
      await press('Space');
    },
  };
  console.log(`| State | Draws to get there | Frames in ${IDLE_SECONDS} s idle | Draws |\n| --- | --- | --- | --- |`);
  for (const [name, reach] of Object.entries(states)) {
    await reach();
    await page.getByRole('status', { name: 'Check' }).getByText(/Ready/).waitFor();
    await setTimeout(1000);
    for (let wait = 0; wait < 3; wait++) await page.evaluate('twoFrames()');
    const busy = await take();
    await setTimeout(1000 * IDLE_SECONDS);
    await page.evaluate('twoFrames()');
    const idle = await take();
    console.log(`| ${name} | ${busy.draws} | ${idle.frames} | ${idle.draws} |`);
    // No draws at all would mean that the counter is blind.
    if (busy.draws === 0 || idle.frames > 0 || idle.draws > 0) process.exitCode = 1;
  }
} finally {
  server.child.kill();
  await Promise.all([browser.close(), server.outcome]);
  await rm(folder, { recursive: true, force: true });
}
