import { closeSync, mkdirSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { CHOICE_HEIGHT, type Encoding, type TokenSet } from '../../app/diffusion/fields.ts';
import { clamp } from '../../app/geometry/vector.ts';

/** Features are stored as 16-bit integers in steps of 1 / SCALE. */
const SCALE = 4096;
const LARGEST = 2 ** 15 - 1;

class RowFile {
  width = 0;
  private readonly file: number;
  private readonly buffer = new Int16Array(1 << 20);
  private used = 0;

  constructor(path: string) {
    this.file = openSync(path, 'w');
  }

  add(row: ArrayLike<number>, scale = SCALE): void {
    if (this.width && row.length !== this.width) throw new Error(`A row has ${row.length} features, not ${this.width}`);
    this.width = row.length;
    if (this.used + row.length > this.buffer.length) this.flush();
    for (let i = 0; i < row.length; i++) {
      if (Number.isNaN(row[i])) throw new Error(`Feature ${i} is not a number`);
      this.buffer[this.used++] = row[i] && Math.round(clamp(row[i] * scale, -LARGEST, LARGEST));
    }
  }

  private flush(): void {
    writeSync(this.file, this.buffer.subarray(0, this.used));
    this.used = 0;
  }

  close(): void {
    this.flush();
    closeSync(this.file);
  }
}

/** Writes token sets in the layout that `training/data.py` reads. */
export class TokenWriter {
  private readonly files: Record<'values' | 'known' | 'context' | 'condition' | 'sets', RowFile>;

  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true });
    // The description is written last, so that a run that was cut short is not mistaken for a dataset.
    rmSync(join(folder, 'dataset.json'), { force: true });
    const open = (name: string): RowFile => new RowFile(join(folder, `${name}.bin`));
    this.files = {
      values: open('values'),
      known: open('known'),
      context: open('context'),
      condition: open('condition'),
      sets: open('sets'),
    };
  }

  /** A `survey` is always trained at full noise. */
  add({ tokens, condition }: TokenSet, survey = false): void {
    for (const token of tokens) {
      this.files.values.add(token.values);
      this.files.known.add(token.known);
      this.files.context.add(token.context);
    }
    this.files.condition.add(condition);
    this.files.sets.add([tokens.length, Number(survey)], 1);
  }

  finish({ values, context, condition }: Encoding, encoding: unknown): void {
    for (const file of Object.values(this.files)) file.close();
    const widths = Object.fromEntries(Object.entries(this.files).map(([name, file]) => [name, file.width]));
    const features = {
      values: values.featureNames(),
      known: values.fields.map(({ name }) => name),
      context: [...context.featureNames(), ...condition.featureNames()],
    };
    const description = {
      scale: SCALE,
      choiceHeight: CHOICE_HEIGHT,
      widths,
      fields: values.fields,
      features,
      encoding,
    };
    writeFileSync(join(this.folder, 'dataset.json'), JSON.stringify(description));
  }
}
