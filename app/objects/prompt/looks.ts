// Materials and style in a prompt: "oak", "brass handles", "shaker", "tapered legs".
import { MATERIAL_NAMES } from '../materials.ts';
import { NO_STYLE } from '../sketch.ts';
import { MATCHING } from '../structure-features.ts';
import { MATERIAL_WORDS, MATERIAL_TARGETS, NEGATIONS, STYLE_NAMES, STYLE_NOUNS } from './lexicon.ts';
import { lookUp, spoken, understand, type Reader } from './reading.ts';
import { isFormOf, type Phrase } from './words.ts';

type Options = Record<string, string[]>;

const isDenied = ({ words }: Reader, start: number): boolean => NEGATIONS.includes(words.all[start - 1]);

function withNoun({ words }: Reader, phrase: Phrase, nouns: string[]): Phrase {
  return nouns.some((noun) => isFormOf(words.free(phrase.end), noun)) ? { ...phrase, end: phrase.end + 1 } : phrase;
}

/** `forms` are the category's options for each field that is no material. */
export function readForms(reader: Reader, forms: Options, all: Options): void {
  const { words, reading } = reader;
  const named = Object.entries(forms).flatMap(([field, options]) =>
    options
      .filter((option) => option !== NO_STYLE)
      .map((option): [string, Record<string, string>] => [option, { [field]: option }]),
  );
  const entries = [...named, ...Object.entries(STYLE_NAMES)].sort(([a], [b]) => b.length - a.length);
  for (const [name, style] of entries) {
    // The noun of "2 glass doors" has gone to the count.
    const [first, second] = name.split(' ');
    const split = words.all.findIndex(
      (_, i) => second && words.free(i) === first && isFormOf(words.all[i + 1], second),
    );
    const phrase = words.find(name) ?? (split < 0 ? undefined : { start: split, end: split + 1 });
    const known = Object.entries(style).filter(
      ([field, option]) => all[field]?.includes(option) && !(field in reading.style),
    );
    if (!phrase || !known.length || isDenied(reader, phrase.start)) continue;
    Object.assign(reading.style, Object.fromEntries(known));
    const meaning = known.map(([field, option]) => (field === 'form' ? spoken(option) : `${spoken(option)} ${field}`));
    understand(reader, withNoun(reader, phrase, STYLE_NOUNS), meaning.join(', '));
  }
}

function fits(material: string, word: string): boolean {
  return (lookUp(MATERIAL_WORDS, word) ?? [word]).some((meant) => material.split('-').includes(meant));
}

/** The material that most of the words describe, and among equals the earliest of `usual`. */
function bestOf(described: string[], usual: string[]): string | undefined {
  const family = usual[0]?.split('-').at(-1);
  const score = (material: string): number =>
    10 * described.filter((word) => fits(material, word)).length +
    3 * Number(described.join('-') === material) +
    (usual.includes(material) ? 4 : Number(material.endsWith(`-${family}`))) +
    Number(material.split('-').includes(described[0])) / 2;
  const [best] = [...usual, ...MATERIAL_NAMES].sort((a, b) => score(b) - score(a));
  return described.every((word) => fits(best, word)) || described.length === 1 ? best : undefined;
}

export function readMaterials(reader: Reader, materials: Options): void {
  const { words, reading } = reader;
  const isMaterial = (index: number): boolean =>
    MATERIAL_NAMES.some((material) => fits(material, words.free(index) ?? ''));
  for (const start of words.all.keys()) {
    if (!isMaterial(start) || isDenied(reader, start)) continue;
    const pair = isMaterial(start + 1) && bestOf(words.all.slice(start, start + 2), []);
    const end = start + (pair ? 2 : 1);
    const described = words.all.slice(start, end);
    const noun = Object.keys(MATERIAL_TARGETS).find((name) => isFormOf(words.all[end], name));
    const offers = (field: string): boolean =>
      materials[field]?.some((option) => described.every((word) => fits(option, word)));
    const open = ['body', 'front', 'accent', 'hardware'].filter(
      (field) => materials[field] && [undefined, MATCHING].includes(reading.style[field]),
    );
    const field =
      noun && open.includes(MATERIAL_TARGETS[noun]) ? MATERIAL_TARGETS[noun] : (open.find(offers) ?? open[0]);
    const material = field && bestOf(described, materials[field]);
    if (!material) continue;
    reading.style[field] = material;
    // An oak cabinet has oak doors and an oak top, unless the prompt goes on to say otherwise.
    for (const other of field === 'body' ? ['front', 'accent'] : [])
      if (materials[other]?.includes(material) || (other === 'front' && materials.front?.includes(materials.body[0])))
        reading.style[other] ??= MATCHING;
    understand(
      reader,
      withNoun(reader, { start, end }, noun ? [noun] : []),
      field === 'body' ? spoken(material) : `${spoken(material)} ${field}`,
    );
  }
}
