// The Playwright fixture: the real studio on the real engine, in Electron if its binary is there and else in Chromium.
import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { _electron, test as base, expect, type Browser, type Page } from '@playwright/test';
import { COMMANDS, type CommandId } from '../../app/commands.ts';
import { electronEnvironment, hasDisplay, installedElectron } from '../../build/electron-binary.ts';
import { ROOT } from '../../main/paths.ts';
import { launchChromium } from './browser.ts';
import { startCli, STUDIO_ADDRESS } from './cli.ts';

export { expect };

export interface Studio {
  page: Page;
  /** An empty folder for this test, and the engine's working folder: the page's own file dialog starts there. */
  folder: string;
  /** Runs a command as a user would: from the native menu, or by its shortcut in a browser. */
  command(id: CommandId): Promise<void>;
  /** Only under Electron. Call it before a file dialog opens, with the path that the user would choose. */
  answerNativeDialog?(path: string): Promise<void>;
}

type Launched = Studio & { close(): Promise<void> };
type Environment = Record<string, string>;

async function inElectron(executablePath: string, folder: string, env: Environment): Promise<Launched> {
  const app = await _electron.launch({
    executablePath,
    args: [ROOT],
    cwd: folder,
    env: { ...electronEnvironment(), ARTHRON_MODELS: '', ...env },
  });
  return {
    page: await app.firstWindow(),
    folder,
    command: (id) =>
      app.evaluate(({ Menu }, item) => void Menu.getApplicationMenu()?.getMenuItemById(item)?.click(), id),
    answerNativeDialog: (path) =>
      app.evaluate(({ dialog }, chosen) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] });
        dialog.showSaveDialog = async () => ({ canceled: false, filePath: chosen });
      }, path),
    async close() {
      // Closing in the usual way would wait on the question about unsaved changes.
      await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.removeAllListeners('close'));
      await app.close();
    },
  };
}

async function inChromium(
  browser: Browser,
  folder: string,
  env: Environment,
  watch: (page: Page) => void,
): Promise<Launched> {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  const server = startCli(['serve'], { cwd: folder, env });
  const close = async (): Promise<void> => {
    server.child.kill();
    await Promise.all([context.close(), server.outcome]);
  };
  try {
    const page = await context.newPage();
    watch(page);
    await page.goto(await server.printed(STUDIO_ADDRESS));
    const command = async (id: CommandId): Promise<void> => {
      const { shortcut, browserShortcut = shortcut } = COMMANDS.find((each) => each.id === id)!;
      // A focused field would take the key as typing.
      await page.evaluate(() => document.activeElement instanceof HTMLElement && document.activeElement.blur());
      await page.keyboard.press(browserShortcut.replace('CmdOrCtrl', 'ControlOrMeta').replace(/\w$/, 'Key$&'));
    };
    return { page, folder, command, close };
  } catch (error) {
    await close();
    throw error;
  }
}

interface Fixtures {
  studio: Studio;
  /** For the engine, as in `test.use({ engineEnv: { ARTHRON_MODELS: '…' } })`. */
  engineEnv: Environment;
}

/** A test also fails if the page throws, or breaks its content policy. */
export const test = base.extend<Fixtures, { chromiumOnce: () => Promise<Browser> }>({
  engineEnv: [{}, { option: true }],

  chromiumOnce: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      let browser: Promise<Browser> | undefined;
      await use(() => (browser ??= launchChromium()));
      await (await browser)?.close();
    },
    { scope: 'worker' },
  ],

  async studio({ chromiumOnce, engineEnv }, use, testInfo) {
    const folder = await realpath(await mkdtemp(join(tmpdir(), 'arthron-studio-')));
    const faults: string[] = [];
    const watch = (page: Page): void => {
      page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
      page.on('console', (line) => line.text().includes('Content Security Policy') && faults.push(line.text()));
    };
    const electron = hasDisplay() ? installedElectron() : undefined;
    const studio = electron
      ? await inElectron(electron, folder, engineEnv)
      : await inChromium(await chromiumOnce(), folder, engineEnv, watch);
    if (electron) watch(studio.page);
    try {
      await use(studio);
      if (testInfo.status !== testInfo.expectedStatus && !studio.page.isClosed())
        await studio.page.screenshot({ path: testInfo.outputPath('failure.png') });
    } finally {
      await studio.close();
      await rm(folder, { recursive: true, force: true });
    }
    expect(faults).toEqual([]);
  },

  page: ({ studio }, use) => use(studio.page),
});
