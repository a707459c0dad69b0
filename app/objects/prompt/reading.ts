import type { Phrase, Words } from './words.ts';

/** What a prompt asks for. */
export interface PromptReading {
  category?: string;
  tallies: Record<string, number>;
  /** Labels that were named without a count. */
  present: string[];
  /** Width, depth and height, in metres. */
  extent: (number | undefined)[];
  /** For each side: 1 where it is to be larger than usual, -1 where smaller. */
  bulk: (number | undefined)[];
  style: Record<string, string>;
  understood: { words: string; meaning: string }[];
  ignored: string[];
  /** Why it cannot be obeyed, if it cannot. */
  refusal?: string;
}

export interface Reader {
  words: Words;
  reading: PromptReading;
}

export const spoken = (name: string): string => name.replaceAll('-', ' ');

/** `claimed` may leave some of the phrase's words to other meanings. */
export function understand({ words, reading }: Reader, phrase: Phrase, meaning: string, claimed = [phrase]): void {
  reading.understood.push({ words: words.quote(phrase), meaning });
  for (const part of claimed) words.claim(part);
}

/** Own keys only, so that "constructor" is a word like any other. */
export const lookUp = <Value>(table: Record<string, Value>, word?: string): Value | undefined =>
  word !== undefined && Object.hasOwn(table, word) ? table[word] : undefined;
