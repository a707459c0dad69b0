import type { EvaluateMeshesOptions } from '../evaluate-meshes.ts';
import { withImportFlags } from '../import-flags.ts';
import { notEmpty, wholeNumber } from '../options.ts';
import type { CommandDefinition } from './command.ts';

export const evaluateMeshesCommand: CommandDefinition = (evaluate, finish) =>
  withImportFlags(evaluate.command('meshes'))
    .description('the Chamfer distance of meshes from their targets, after scaling and alignment, as in Animodel')
    .argument('<reconstructions>', 'a folder of meshes with Y up, or one mesh', notEmpty)
    .argument('<targets>', 'the same, under the same names', notEmpty)
    .option('--out <dir>', 'save scores.json, and each aligned mesh as aligned/<name>.obj', notEmpty)
    .option('--workers <n>', 'how many pairs to score at once (default: one for each core)', wholeNumber(0, 256))
    .option('--headings <n>', 'how many even turns about the up axis to align from (default: 2)', wholeNumber(1, 36))
    .option('--json', 'print one JSON object')
    .action(async (reconstructions: string, targets: string, options: EvaluateMeshesOptions) =>
      finish(await (await import('../evaluate-meshes.ts')).evaluateMeshFiles(reconstructions, targets, options)),
    );
