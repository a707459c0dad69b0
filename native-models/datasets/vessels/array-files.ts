import { closeSync, mkdirSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';

/** A dataset as flat binary files that each example adds to. */
export class ArrayFiles<Name extends string> {
  private readonly files: [Name, number][];

  constructor(
    private readonly folder: string,
    names: Name[],
  ) {
    mkdirSync(folder, { recursive: true });
    // The description is written last, so that a run that was cut short is not mistaken for a dataset.
    rmSync(join(folder, 'dataset.json'), { force: true });
    this.files = names.map((name) => [name, openSync(join(folder, `${name}.bin`), 'w')]);
  }

  add(arrays: Record<Name, NodeJS.TypedArray>): void {
    for (const [name, file] of this.files) writeSync(file, arrays[name]);
  }

  finish(description: object): void {
    for (const [, file] of this.files) closeSync(file);
    writeFileSync(join(this.folder, 'dataset.json'), JSON.stringify(description));
  }
}
