import { Argument, program } from 'commander';
import { exitOnUserError, userPath, wholeNumber } from './arguments.ts';
import { datasetFolder, DATASETS, LIBRARY, LIBRARY_FOLDER, writeDataset } from './datasets.ts';

await program
  .name('npm run dataset --')
  .description("Writes a model's training data, or reads your own objects for fine-tuning.")
  .addArgument(new Argument('<name>').choices([...Object.keys(DATASETS), LIBRARY]))
  .argument('[dir]', `${LIBRARY}: a folder of URDF or MJCF assets`, userPath)
  .option('--count <n>', 'how many examples', wholeNumber)
  .option('--seed <s>', "the first example's seed", wholeNumber)
  .option('--out <dir>', 'where to write it', userPath)
  .action(
    async (name: string, folder: string | undefined, options: { count?: number; seed?: number; out?: string }) => {
      if ((name === LIBRARY) !== (folder !== undefined))
        program.error(`error: "${LIBRARY}", and nothing else, takes a folder`, { exitCode: 2 });
      const out = options.out ?? (folder ? LIBRARY_FOLDER : datasetFolder(name));
      if (folder) await (await import('./objects/library/user-library.ts')).writeLibrary(folder, out);
      else await writeDataset(name, options);
      console.log(out);
    },
  )
  .parseAsync()
  .catch(exitOnUserError);
