import { Argument, program } from 'commander';
import { wholeNumber } from './arguments.ts';
import { datasetFolder, DATASETS, writeDataset } from './datasets.ts';

program
  .name('npm run dataset --')
  .description("Writes a model's training data.")
  .addArgument(new Argument('<name>').choices(Object.keys(DATASETS)))
  .option('--count <n>', 'how many examples', wholeNumber)
  .option('--seed <s>', "the first example's seed", wholeNumber)
  .option('--out <dir>', 'where to write it')
  .action((name: string, options: { count?: number; seed?: number; out?: string }) => {
    writeDataset(name, options);
    console.log(options.out ?? datasetFolder(name));
  })
  .parse();
