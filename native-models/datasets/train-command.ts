import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Argument, program } from 'commander';
import { exitOnUserError, userPath, wholeNumber } from './arguments.ts';
import {
  datasetFolder,
  DATASETS,
  LIBRARY,
  LIBRARY_FOLDER,
  MODELS_FOLDER,
  WORK_FOLDER,
  writeDataset,
} from './datasets.ts';

const [FINE_TUNING_STEPS, EXAMPLES_A_STEP] = [1500, 40];
const WINDOWS = process.platform === 'win32';
/** Or glibc hands every large tensor back to the system, and each step pays to fault it in again. */
const KEEP_FREED_MEMORY = { MALLOC_TRIM_THRESHOLD_: '4000000000', MALLOC_MMAP_THRESHOLD_: '1000000000' };

function run(command: string, args: string[]): void {
  const { status, error } = spawnSync(command, args, {
    stdio: 'inherit',
    cwd: MODELS_FOLDER,
    env: { ...KEEP_FREED_MEMORY, ...process.env },
  });
  if (status !== 0)
    program.error(`${command} ${args.slice(0, 2).join(' ')} failed${error ? `: ${error.message}` : ''}`);
}

/** The interpreter of an environment that has the pinned packages. */
function python(): string {
  const environment = resolve(WORK_FOLDER, 'venv');
  const interpreter = join(environment, WINDOWS ? 'Scripts/python.exe' : 'bin/python');
  const [requirements, installed] = [join(MODELS_FOLDER, 'training'), environment].map((folder) =>
    join(folder, 'requirements.txt'),
  );
  const wanted = readFileSync(requirements, 'utf8');
  if (!existsSync(interpreter)) run(WINDOWS ? 'python' : 'python3', ['-m', 'venv', environment]);
  if (!existsSync(installed) || readFileSync(installed, 'utf8') !== wanted) {
    run(interpreter, ['-m', 'pip', 'install', '--requirement', requirements]);
    writeFileSync(installed, wanted);
  }
  return interpreter;
}

function train(name: string, work: string, out: string, options: string[]): void {
  run(python(), ['-m', 'training.train', name, '--work', resolve(work), '--out', out, ...options]);
}

/** Each state of the library has a folder of its own, so that a changed one is never resumed from an old checkpoint. */
async function fineTune(folder: string, out: string, steps: number, options: string[]): Promise<void> {
  const library = (await import('./objects/library/user-library.ts')).readLibrary(folder);
  const state = createHash('sha256')
    .update(JSON.stringify([library, steps]))
    .digest('hex')
    .slice(0, 12);
  for (const name of ['object-structure', 'object-shape']) {
    const work = join(folder, `run-${state}`, name);
    const data = { out: join(work, 'data'), count: Math.min(EXAMPLES_A_STEP * steps, DATASETS[name].count) };
    if (!existsSync(join(data.out, 'dataset.json'))) await writeDataset(name, data, library);
    train(name, work, join(out, name), ['--start', join(MODELS_FOLDER, name), '--steps', String(steps), ...options]);
  }
  console.log(`Choose ${out} as the models folder in Settings, or pass it to --models.`);
}

interface Options {
  steps?: number;
  out?: string;
  start?: string;
  library: string;
}

await program
  .name('npm run train --')
  .description(
    `Trains a model, from its checkpoint if it has one, and exports it. "${LIBRARY}" fine-tunes on your own.`,
  )
  .addArgument(new Argument('<model>').choices([...Object.keys(DATASETS), LIBRARY]))
  .argument('[options...]', 'for the trainer: --threads N, --export-only, --no-compile')
  .option('--steps <n>', 'the step to stop at', wholeNumber)
  .option('--out <dir>', "the model's folder; for objects, the folder that gets both", userPath)
  .option('--start <dir>', "a model's folder whose weights to start from", userPath)
  .option('--library <dir>', 'objects: where `npm run dataset` wrote it', userPath, LIBRARY_FOLDER)
  .allowUnknownOption()
  .action(async (name: string, options: string[], { steps, out, start, library }: Options) => {
    if (name === LIBRARY) return fineTune(library, out ?? join(library, 'models'), steps ?? FINE_TUNING_STEPS, options);
    if (!existsSync(join(datasetFolder(name), 'dataset.json'))) await writeDataset(name);
    const chosen = [...(steps ? ['--steps', String(steps)] : []), ...(start ? ['--start', start] : [])];
    train(name, join(WORK_FOLDER, name), out ?? join(MODELS_FOLDER, name), [...chosen, ...options]);
  })
  .parseAsync()
  .catch(exitOnUserError);
