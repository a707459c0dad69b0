import { once } from 'node:events';
import { createTools } from '../engine/tools.ts';
import { startServer } from '../web/server.ts';
import { EXIT, type ExitCode } from './exit-codes.ts';
import type { ModelOptions } from './options.ts';
import { interruptSignal, printNote, printResult } from './terminal.ts';

export interface ServeOptions extends ModelOptions {
  port?: number;
}

function announceAddress(url: string): void {
  printNote('Open this address in a browser. Ctrl-C stops the studio.');
  printResult(url);
}

export async function serve({ models, port }: ServeOptions, announce = announceAddress): Promise<ExitCode> {
  const server = await startServer({ tools: createTools(models), port });
  const stopped = once(interruptSignal(), 'abort');
  announce(server.url);
  await stopped;
  await server.close();
  return EXIT.success;
}
