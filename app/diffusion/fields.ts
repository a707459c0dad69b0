/** A run of a token's features that is known or generated as a whole: some numbers, or one choice among `width`. */
export interface Field {
  name: string;
  kind: 'numbers' | 'choice';
  width: number;
}

/** The height of a one-hot choice. Above the numbers' scale, so that choices settle early in sampling. */
export const CHOICE_HEIGHT = 2;

export const numbers = (name: string, width: number): Field => ({ name, kind: 'numbers', width });
export const choice = (name: string, width: number): Field => ({ name, kind: 'choice', width });

/** All zeros for an index outside the range, such as -1. */
export function oneHot(index: number, width: number, height = 1): number[] {
  const values = new Array<number>(width).fill(0);
  if (index >= 0 && index < width) values[index] = height;
  return values;
}

/** Where each field lies in a token. */
export class FieldTable {
  readonly width: number;
  private readonly places = new Map<string, { index: number; start: number; width: number }>();

  constructor(readonly fields: readonly Field[]) {
    let start = 0;
    for (const [index, { name, width }] of fields.entries()) {
      this.places.set(name, { index, start, width });
      start += width;
    }
    this.width = start;
  }

  place(name: string): { index: number; start: number; width: number } {
    const place = this.places.get(name);
    if (!place) throw new Error(`There is no field "${name}"`);
    return place;
  }
}

/** One element of the set that a network denoises. A new token's fields are all given, as zeros, which means unused. */
export class Token {
  readonly values: Float32Array;
  /** Per field: 1 where it is given, 0 where it is to be generated. */
  readonly known: Float32Array;

  /** `context` is read by the network and never generated. */
  constructor(
    readonly table: FieldTable,
    readonly context: readonly number[],
  ) {
    this.values = new Float32Array(table.width);
    this.known = new Float32Array(table.fields.length).fill(1);
  }

  /** An unknown field's value is the training target, and is ignored when sampling. */
  set(name: string, value: readonly number[] | number, known: boolean): void {
    const { index, start, width } = this.table.place(name);
    this.values.set(typeof value === 'number' ? oneHot(value, width, CHOICE_HEIGHT) : value, start);
    this.known[index] = Number(known);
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
  condition: number[];
}
