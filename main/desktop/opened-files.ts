// Files that the system hands to Arthron: on the command line, from a second launch, or by macOS's `open-file`.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

function pathOf(argument: string): string {
  try {
    // Linux desktops may pass a URL.
    return argument.startsWith('file://') ? fileURLToPath(argument) : argument;
  } catch {
    return argument;
  }
}

/** The last argument that is no switch, no program and, when Electron runs a checkout, not that checkout. */
export function fileArgument(argv: string[], folder: string, packaged: boolean): string | undefined {
  const plain = argv.slice(1).filter((argument) => argument !== '' && !argument.startsWith('-'));
  const last = plain.slice(packaged ? 0 : 1).at(-1);
  return last && resolve(folder, pathOf(last));
}

/** Holds the latest file until a page is listening. */
export class OpenedFiles {
  private waiting?: string;
  private deliver?: (path: string) => void;

  open(path: string | undefined): void {
    if (path === undefined) return;
    if (this.deliver) this.deliver(path);
    else this.waiting = path;
  }

  /** With nothing, files wait again. */
  deliverTo(deliver?: (path: string) => void): void {
    const { waiting } = this;
    [this.deliver, this.waiting] = [deliver, undefined];
    this.open(waiting);
  }
}
