// `npm run cli`: the command line of a checkout. It runs as built, since the sources start and run more slowly.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUILT_PROGRAMS } from '../main/paths.ts';
import { bundleIfStale } from './bundle.ts';
import { returnToUserFolder } from './user-folder.ts';

if (process.argv.includes('serve')) await bundleIfStale('page');
// A checkout that cannot be written to still has its sources.
const program = await bundleIfStale('programs').then(
  () => pathToFileURL(join(BUILT_PROGRAMS, 'cli.js')).href,
  () => '../main/cli/main.ts',
);
returnToUserFolder('cli');
await import(program);
