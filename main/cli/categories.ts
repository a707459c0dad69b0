import { createTools } from '../engine/tools.ts';
import { EXIT, type ExitCode } from './exit-codes.ts';
import type { ModelOptions } from './options.ts';
import { terminalEngine } from './terminal-engine.ts';
import { printResult } from './terminal.ts';

export async function categories({ models }: ModelOptions): Promise<ExitCode> {
  const info = await terminalEngine(createTools(models)).info();
  for (const category of info.categories) printResult(category);
  return EXIT.success;
}
