import { exportWarnings } from '../../app/formats/export-warnings.ts';
import { createTools } from '../engine/tools.ts';
import { EXIT, type ExitCode } from './exit-codes.ts';
import { formatsOf, type OutputOptions } from './options.ts';
import { openWithWarnings, terminalEngine } from './terminal-engine.ts';
import { interruptSignal, printResult, printWarnings } from './terminal.ts';

export async function convert(file: string, options: OutputOptions): Promise<ExitCode> {
  const formats = await formatsOf(options);
  const engine = terminalEngine(createTools());
  const { asset, sources } = await openWithWarnings(engine, file);
  printWarnings(exportWarnings(asset, formats));
  const interrupted = interruptSignal();
  for (const path of await engine.export(asset, formats, options.out, sources)) printResult(path);
  return interrupted.aborted ? EXIT.interrupted : EXIT.success;
}
