import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { program } from 'commander';
import { TABLES_FILE, TABLES_FOLDER } from '../../../app/bodies/predicting/tables.ts';
import { exitOnUserError, userPath } from '../arguments.ts';
import { fitTables } from './fit.ts';
import { readSurveys } from './surveys.ts';

await program
  .name('npm run dimensions --')
  .description('Derives the tables that predict body dimensions from the surveys in $ARTHRON_DATA/body.')
  .option(
    '--out <dir>',
    'where to write them',
    userPath,
    fileURLToPath(new URL(`../../${TABLES_FOLDER}`, import.meta.url)),
  )
  .action(async ({ out }: { out: string }) => {
    const data = join(userPath(process.env.ARTHRON_DATA ?? '.'), 'body');
    const tables = fitTables({ male: readSurveys(data, 'male'), female: readSurveys(data, 'female') });
    await mkdir(out, { recursive: true });
    await writeFile(join(out, TABLES_FILE), `${JSON.stringify(tables)}\n`);
    console.log(join(out, TABLES_FILE));
  })
  .parseAsync()
  .catch(exitOnUserError);
