import type { ExportOptions } from '../../app/formats/export-formats.ts';
import { exportWarnings } from '../../app/formats/export-warnings.ts';
import { isSimulatorFile, suppliedMasses, suppliedResistance } from '../../app/repair/as-written.ts';
import type { RepairResult } from '../engine/api.ts';
import { createTools } from '../engine/tools.ts';
import { EXIT, type ExitCode } from './exit-codes.ts';
import { importOptionsOf, type ImportFlags } from './import-flags.ts';
import { formatsOf, type OutputOptions } from './options.ts';
import { openWithWarnings, terminalEngine } from './terminal-engine.ts';
import { interruptSignal, printNote, printResult, printWarnings } from './terminal.ts';

export interface ConvertOptions extends OutputOptions, ImportFlags, ExportOptions {
  repair?: boolean;
}

const JOB = 'repair';

function printReport({ asset, changes, faults }: RepairResult, sources: string[]): void {
  const resistances = sources.some(isSimulatorFile) ? suppliedResistance(asset, changes) : [];
  const all = [...changes, ...suppliedMasses(asset, sources), ...resistances];
  for (const { message } of all) printNote(`repaired: ${message}`);
  for (const { check, message } of faults) printNote(`still wrong: ${check}: ${message}`);
  if (!all.length && !faults.length) printNote('Nothing needed repair.');
}

export async function convert(file: string, options: ConvertOptions): Promise<ExitCode> {
  const formats = await formatsOf(options, 'any');
  const engine = terminalEngine(createTools());
  const { asset: opened, sources } = await openWithWarnings(engine, file, importOptionsOf(options));
  const interrupted = interruptSignal();
  interrupted.addEventListener('abort', () => void engine.cancel(JOB));
  const result = options.repair ? await engine.repair(JOB, opened) : { asset: opened, changes: [], faults: [] };
  if (!result) {
    printNote('Cancelled, with nothing written.');
    return EXIT.interrupted;
  }
  if (options.repair) printReport(result, sources);
  printWarnings(exportWarnings(result.asset, formats));
  const { out, influences } = options;
  for (const path of await engine.export(result.asset, formats, out, sources, { influences })) printResult(path);
  if (interrupted.aborted) return EXIT.interrupted;
  return result.faults.length ? EXIT.failed : EXIT.success;
}
