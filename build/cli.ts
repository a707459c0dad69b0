// `npm run cli`: the command line, straight from the sources.
import { runCli } from '../main/cli/program.ts';
import { bundleIfStale } from './bundle.ts';
import { returnToUserFolder } from './user-folder.ts';

const args = process.argv.slice(2);
if (args.includes('serve')) await bundleIfStale('page');
returnToUserFolder('cli');
process.exitCode = await runCli(args);
