import { resolve } from 'node:path';
import { hiddenFaults, isSimulatorFile, withoutSuppliedResistance } from '../../app/repair/as-written.ts';
import { counted } from '../../app/repair/wording.ts';
import { createTools } from '../engine/tools.ts';
import { EXIT, type ExitCode } from './exit-codes.ts';
import { importOptionsOf, type ImportFlags } from './import-flags.ts';
import { terminalEngine } from './terminal-engine.ts';
import { printNote, printResult, printWarnings, showProgress } from './terminal.ts';

export interface CheckOptions extends ImportFlags {
  json?: boolean;
}

/** JSON leaves these control characters bare, and the terminal's guard would then replace them. */
const escaped = (json: string): string =>
  json.replace(/[\u007f-\u009f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);

export async function check(file: string, options: CheckOptions): Promise<ExitCode> {
  const engine = terminalEngine(createTools());
  showProgress({ stage: 'Reading', fraction: 0 });
  const { asset, warnings, sources } = await engine.open(file, importOptionsOf(options));
  printWarnings(warnings);
  showProgress({ stage: 'Checking', fraction: 0.5 });
  const faults = sources.some(isSimulatorFile)
    ? [...hiddenFaults(asset, sources), ...(await engine.check(withoutSuppliedResistance(asset)))]
    : await engine.check(asset);

  if (options.json) {
    const names = new Map(asset.parts.map(({ id, name }) => [id, name]));
    const named = faults.map((fault) => ({ ...fault, parts: fault.parts.map((id) => names.get(id)) }));
    const report = { file: resolve(file), name: asset.name, ready: !faults.length, faults: named, warnings };
    printResult(escaped(JSON.stringify(report, null, 2)));
  } else if (faults.length) {
    for (const fault of faults) printResult(`${fault.check}: ${fault.message}`);
    printNote(`${asset.name} has ${counted(faults.length, 'fault')}. To mend it, use convert with --repair.`);
  } else printResult(`${asset.name} is ready for a simulator.`);
  return faults.length ? EXIT.failed : EXIT.success;
}
