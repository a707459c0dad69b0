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
  /** The settings folder, which is this test's own. */
  home: string;
  /** Runs a command as a user would: from the native menu or, in a browser, by its shortcut or else the menu bar. */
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
    home: env.ARTHRON_HOME,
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

async function commandInPage(page: Page, id: CommandId): Promise<void> {
  const { menu, submenu, shortcut, browserShortcut = shortcut } = COMMANDS.find((each) => each.id === id)!;
  const bar = page.getByRole('menubar');
  await bar.waitFor({ state: 'attached' });
  if (browserShortcut) {
    // A focused control might take the key for itself.
    await page.evaluate(() => document.activeElement instanceof HTMLElement && document.activeElement.blur());
    const keys = browserShortcut
      .replace('CmdOrCtrl', 'ControlOrMeta')
      .replace(/\b[A-Z]$/, 'Key$&')
      .replace(/\b\d$/, 'Digit$&')
      .replace(/\b(Left|Right|Up|Down)$/, 'Arrow$&');
    return page.keyboard.press(keys);
  }
  await bar.getByRole('menuitem', { name: menu, exact: true }).click();
  if (submenu) await page.getByRole('menu').getByRole('menuitem', { name: submenu, exact: true }).click();
  await page.locator(`[role="menu"] [data-command="${id}"]`).click();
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
    return { page, folder, home: env.ARTHRON_HOME, command: (id) => commandInPage(page, id), close };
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
    const home = await realpath(await mkdtemp(join(tmpdir(), 'arthron-home-')));
    const env = { ARTHRON_HOME: home, ...engineEnv };
    const faults: string[] = [];
    const watch = (page: Page): void => {
      page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
      page.on('console', (line) => line.text().includes('Content Security Policy') && faults.push(line.text()));
    };
    const electron = hasDisplay() ? installedElectron() : undefined;
    const studio = electron
      ? await inElectron(electron, folder, env)
      : await inChromium(await chromiumOnce(), folder, env, watch);
    if (electron) watch(studio.page);
    try {
      await use(studio);
      if (testInfo.status !== testInfo.expectedStatus && !studio.page.isClosed())
        await studio.page.screenshot({ path: testInfo.outputPath('failure.png') });
    } finally {
      await studio.close();
      for (const each of [folder, home]) await rm(each, { recursive: true, force: true });
    }
    expect(faults).toEqual([]);
  },

  page: ({ studio }, use) => use(studio.page),
});
