/** A run of a token's features that is known or generated as a whole: some numbers, or one choice among `width`. */
export interface Field {
  name: string;
  kind: 'numbers' | 'choice';
  width: number;
  options?: readonly string[];
}

/** Numbers, or a choice by its name or its place. A choice that is not among the options is all zeros. */
export type FieldValue = readonly number[] | number | string;

/** The height of a one-hot choice. Above the numbers' scale, so that choices settle early in sampling. */
export const CHOICE_HEIGHT = 2;

export const numbers = (name: string, width: number): Field => ({ name, kind: 'numbers', width });
export const choice = (name: string, options: readonly string[] | number): Field =>
  typeof options === 'number'
    ? { name, kind: 'choice', width: options }
    : { name, kind: 'choice', width: options.length, options };

interface Place extends Field {
  index: number;
  start: number;
}

/** Where each field lies in a row of features. */
export class FieldTable {
  readonly width: number;
  private readonly places = new Map<string, Place>();

  constructor(readonly fields: readonly Field[]) {
    let start = 0;
    for (const [index, field] of fields.entries()) {
      this.places.set(field.name, { ...field, index, start });
      start += field.width;
    }
    this.width = start;
  }

  place(name: string): Place {
    const place = this.places.get(name);
    if (!place) throw new Error(`There is no field "${name}"`);
    return place;
  }

  write(row: Float32Array, name: string, value: FieldValue, height: number): void {
    const { start, width, options } = this.place(name);
    if (typeof value === 'object') return row.set(value, start);
    const index = typeof value === 'string' ? (options?.indexOf(value) ?? -1) : value;
    row.fill(0, start, start + width);
    if (index >= 0 && index < width) row[start + index] = height;
  }

  /** Fields that are left out are zeros. */
  row(values: Record<string, FieldValue | undefined>): Float32Array {
    const row = new Float32Array(this.width);
    for (const [name, value] of Object.entries(values)) if (value !== undefined) this.write(row, name, value, 1);
    return row;
  }

  /** A name for every feature, by which a trained network is carried over to a larger vocabulary. */
  featureNames(): string[] {
    return this.fields.flatMap(({ name, width, options }) =>
      Array.from({ length: width }, (_, index) => `${name}:${options?.[index] ?? index}`),
    );
  }
}

/** What a network generates for each token, what it only reads for each, and what it reads for the whole set. */
export interface Encoding {
  values: FieldTable;
  context: FieldTable;
  condition: FieldTable;
}

/** One element of the set that a network denoises. A new token's fields are all given, as zeros, which means unused. */
export class Token {
  readonly values: Float32Array;
  /** Per field: 1 where it is given, 0 where it is to be generated. */
  readonly known: Float32Array;

  /** `context` is read by the network and never generated. */
  constructor(
    readonly table: FieldTable,
    readonly context: ArrayLike<number>,
  ) {
    this.values = new Float32Array(table.width);
    this.known = new Float32Array(table.fields.length).fill(1);
  }

  /** An unknown field's value is the training target, and is ignored when sampling. */
  set(name: string, value: FieldValue, known: boolean): void {
    this.table.write(this.values, name, value, CHOICE_HEIGHT);
    this.known[this.table.place(name).index] = Number(known);
  }

  get(name: string): number[] {
    const { start, width } = this.table.place(name);
    return Array.from(this.values.subarray(start, start + width));
  }

  /** The likeliest option of a choice. */
  chosen(name: string): number {
    const scores = this.get(name);
    return scores.indexOf(Math.max(...scores));
  }
}

/** A set of tokens, and the numbers that condition them all. */
export interface TokenSet {
  tokens: Token[];
  condition: ArrayLike<number>;
}
