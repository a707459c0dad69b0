import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Argument, program } from 'commander';
import { datasetFolder, DATASETS, MODELS_FOLDER, WORK_FOLDER, writeDataset } from './datasets.ts';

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

program
  .name('npm run train --')
  .description(
    'Trains a model, from its checkpoint if it has one, and exports it. Options after the name go to the trainer.',
  )
  .addArgument(new Argument('<model>').choices(Object.keys(DATASETS)))
  .argument('[options...]', '--steps N, --start DIR, --threads N, --out DIR, --export-only, --no-compile')
  .passThroughOptions()
  .action((name: string, options: string[]) => {
    const interpreter = python();
    if (!existsSync(join(datasetFolder(name), 'dataset.json'))) writeDataset(name);
    const out = options.indexOf('--out') + 1;
    if (out > 0 && out < options.length) options[out] = resolve(process.env.INIT_CWD ?? '.', options[out]);
    run(interpreter, [
      '-m',
      'training.train',
      name,
      '--work',
      resolve(WORK_FOLDER, name),
      '--out',
      join(MODELS_FOLDER, name),
      ...options,
    ]);
  })
  .parse();
