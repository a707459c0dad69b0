// `npm start`: opens the desktop app or, where that cannot be done, serves the same studio on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Command } from 'commander';
import { messageOf, UserError } from '../app/errors.ts';
import { EXIT } from '../main/cli/exit-codes.ts';
import { notEmpty, wholeNumber } from '../main/cli/options.ts';
import { modelsVariable, serve, type ServeOptions } from '../main/cli/serve.ts';
import { printNote, printResult } from '../main/cli/terminal.ts';
import { ROOT } from '../main/paths.ts';
import { bundleIfStale } from './bundle.ts';
import { downloadElectron, electronEnvironment, hasDisplay, installedElectron } from './electron-binary.ts';
import { returnToUserFolder } from './user-folder.ts';

/** A download that cannot start has failed by then; a real one deserves a word. */
const QUIET_DOWNLOAD_MS = 3000;
/** A crash this early is a missing library or sandbox, not the end of someone's work. */
const LAUNCH_MS = 15_000;

async function download(): Promise<string | undefined> {
  const notice = setTimeout(() => process.stderr.isTTY && printNote('Downloading Electron…'), QUIET_DOWNLOAD_MS);
  return downloadElectron().finally(() => clearTimeout(notice));
}

/** Resolves when the app has closed, or with the reason why it could not open. */
async function runDesktop({ models }: ServeOptions): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display for Electron';
  const binary = installedElectron() ?? (await download());
  if (!binary) return "Electron's binary is missing and could not be downloaded";
  await bundleIfStale('programs');
  const started = Date.now();
  const env = { ...electronEnvironment(), ...modelsVariable(models) };
  try {
    const [code, signal] = await once(spawn(binary, [ROOT], { stdio: 'inherit', env }), 'exit');
    if (code === 0 || signal === 'SIGINT' || signal === 'SIGTERM') return undefined;
    if (Date.now() - started < LAUNCH_MS) return `Electron could not start (${signal ?? `exit code ${code}`})`;
    process.exitCode = EXIT.failed;
    return undefined;
  } catch (error) {
    return `Electron could not start (${messageOf(error)})`;
  }
}

const options = new Command('npm start --')
  .option('--models <dir>', 'a folder of your own models', notEmpty)
  .option('--port <p>', 'the port, should the studio have to be served', wholeNumber(0, 65535))
  .exitOverride(({ exitCode }) => process.exit(exitCode && EXIT.wrongCall))
  .parse()
  .opts<ServeOptions>();

await bundleIfStale('page');
returnToUserFolder('start');
try {
  const reason = await runDesktop(options);
  if (reason) await serve(options, (url) => printResult(`${reason}, so the studio is served at ${url}`));
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  printNote(`error: ${error.message}`);
  process.exitCode = EXIT.failed;
}
