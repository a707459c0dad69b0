// The commands and their flags. Each command's code loads only when it runs, so that the rest start quickly.
import { Command, CommanderError } from 'commander';
import { messageOf, UserError } from '../../app/errors.ts';
import { LAST_SEED } from '../../app/random.ts';
import { version } from '../../package.json';
import { EXIT, UsageError, type ExitCode } from './exit-codes.ts';
import type { GenerateOptions } from './generate.ts';
import { commaList, notEmpty, wholeNumber, type ModelOptions, type OutputOptions } from './options.ts';
import type { ServeOptions } from './serve.ts';
import { printNote, surviveClosedPipes } from './terminal.ts';

const withOutput = (command: Command): Command =>
  command
    .requiredOption('--format <list>', 'comma list of mjcf, urdf, arthron', commaList)
    .requiredOption('--out <dir>', 'each asset goes to <dir>/<name>/<name>.<ext>', notEmpty);

function defineProgram(finish: (code: ExitCode) => void): Command {
  const program = new Command('arthron')
    .description('Generates, converts and exports things with joints.')
    .version(version)
    .option('--models <dir>', 'a folder of your own models (or set ARTHRON_MODELS)', notEmpty)
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help to see the options.')
    .exitOverride();
  const shared = (): ModelOptions => program.opts();

  program
    .command('categories')
    .description('list the categories that the models know, one a line')
    .action(async () => finish(await (await import('./categories.ts')).categories(shared())));

  withOutput(program.command('generate'))
    .description('generate articulated objects, and print the paths of their files')
    .option('--category <name>', "default: that of --from, or else the model's choice", notEmpty)
    .option('--from <file>', 'give a project or URDF new shapes, keeping its parts, boxes and joints', notEmpty)
    .option('--keep-locks', "with --from: keep only the project's locked fields, and generate the rest")
    .option('--keep-style', 'with --from: keep the materials, handles and panels that a project was generated with')
    .option('--count <n>', 'how many, from consecutive seeds', wholeNumber(1, LAST_SEED), 1)
    .option('--seed <s>', 'the first seed (default: a random one)', wholeNumber(0, LAST_SEED))
    .action(async (options: GenerateOptions) =>
      finish(await (await import('./generate.ts')).generate({ ...options, ...shared() })),
    );

  withOutput(program.command('convert'))
    .description('write a project or URDF in other formats, keeping its link and joint names')
    .argument('<file>', 'an .arthron project or a .urdf', notEmpty)
    .action(async (file: string, options: OutputOptions) =>
      finish(await (await import('./convert.ts')).convert(file, options)),
    );

  program
    .command('serve')
    .description('serve the studio on loopback, and print its address')
    .option('--port <p>', 'default: any free port', wholeNumber(0, 65535))
    .action(async (options: ServeOptions) =>
      finish(await (await import('./serve.ts')).serve({ ...options, ...shared() })),
    );

  return program;
}

export async function runCli(args: string[]): Promise<ExitCode> {
  surviveClosedPipes();
  let exitCode: ExitCode = EXIT.success;
  try {
    await defineProgram((code) => (exitCode = code)).parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    // Commander has already printed its message, or the help that was asked for.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.wrongCall;
    const expected = error instanceof UserError || error instanceof UsageError;
    printNote(`error: ${(!expected && error instanceof Error && error.stack) || messageOf(error)}`);
    return error instanceof UsageError ? EXIT.wrongCall : EXIT.failed;
  }
}
