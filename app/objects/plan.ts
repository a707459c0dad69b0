// From a request to what the models are given.
import { UserError } from '../errors.ts';
import { Random } from '../random.ts';
import type { Model } from '../diffusion/network.ts';
import type { DrawOptions } from './draw.ts';
import { MAX_PARTS } from './layout.ts';
import { readPrompt, type PromptReading } from './prompt/read-prompt.ts';
import type { Drawing, ObjectRequest } from './request.ts';
import { chooseCategory, type Variation } from './sample-layout.ts';
import { SILHOUETTE_CELLS } from './silhouette.ts';
import { DRAWN_LABELS, tallyOf, wholeStyle, type Sketch } from './sketch.ts';
import { readSource, refuseHopeless, type Source } from './source.ts';
import { materialFields, offeredCategories, vocabularyOf, type CategoryRange, type Vocabulary } from './vocabulary.ts';

export interface Plan extends Pick<DrawOptions, 'source' | 'extent' | 'variation' | 'silhouette'> {
  sketch: Sketch;
}

/** Streams of a seed's noise that no draw uses. */
const BULK_STREAM = 255;

/** The style that stays of a generated source. */
function keptStyle(
  { category, from, keep, keepStyle, only }: ObjectRequest,
  vocabulary: Vocabulary,
  source?: Source,
): Sketch['style'] {
  // New parts must match the shapes that stay.
  const matching = keepStyle || source?.kept.some(({ locks }) => locks.has('shape'));
  if (!matching || !from?.origin || (category ?? from.category) !== from.category) return undefined;
  // With its whole style, a part would get the very shape that it has.
  const anew = only && keep !== 'locks' && !keepStyle;
  return wholeStyle(
    anew ? [...materialFields(vocabulary), 'form', 'mount'] : Object.keys(vocabulary.styles),
    from.origin.style,
  );
}

function sketchOfDrawing({ aspect, fronts }: Drawing): Sketch {
  if (!fronts.length) throw new UserError('The drawing shows no door or drawer.');
  if (fronts.length >= MAX_PARTS)
    throw new UserError(`The drawing shows ${fronts.length} fronts; the most is ${MAX_PARTS - 1}.`);
  return {
    aspect,
    parts: [{}, ...fronts],
    tallies: Object.fromEntries(DRAWN_LABELS.map((label) => [label, tallyOf(fronts, label)])),
  };
}

/** Features are of the order of 1 and choices settle near a level of 0.7, so most of the slider's way lies below it. */
const levelOf = (strength: number): number => 0.03 + 0.97 * strength ** 2;

function variationOf({ from, strength }: ObjectRequest, source?: Source): Variation | undefined {
  if (strength === undefined || !from || !source || source.closed) return undefined;
  const all = readSource(from);
  refuseHopeless(all);
  const held = source.kept.map(({ part }) => all.kept.findIndex((other) => other.part.id === part.id));
  const order = [...new Set([...held, ...all.kept.keys()])];
  const parts = order.map((index) => {
    const { given } = all.kept[index];
    return { ...given, parent: order.indexOf(given.parent ?? -1) };
  });
  return { of: { parts, style: from.origin?.style }, level: levelOf(strength) };
}

/** Somewhere in the outer part of what is usual, so that "tall" does not mean one height. */
function bulkOf({ bulk, extent }: PromptReading, { extents }: CategoryRange, random: Random): Sketch['extent'] {
  return extents[1].map(
    (usual, k) => extent[k] ?? (bulk[k] && usual + (extents[1 + bulk[k]][k] - usual) * random.between(0.75, 1.1)),
  );
}

const canHave = ({ tallies = {}, present = [] }: Sketch, range: CategoryRange): boolean =>
  Object.entries(tallies).every(
    ([label, tally]) => tally >= (range.tallies[label]?.[0] ?? 0) && tally <= (range.tallies[label]?.[1] ?? 0),
  ) && present.every((label) => label in range.tallies);

export async function planFor(request: ObjectRequest, structure: Model): Promise<Plan> {
  const { from, prompt = '', seed, drawing, silhouette } = request;
  const vocabulary = vocabularyOf(structure);
  const offered = offeredCategories(vocabulary);
  if (request.category !== undefined && !offered.includes(request.category))
    throw new UserError(`There is no category "${request.category}". The categories are: ${offered.join(', ')}.`);
  if (from && drawing)
    throw new UserError('A drawing guides a new object, so it cannot be used with one to start from.');
  if (!from && (request.only || request.strength !== undefined))
    throw new UserError('There is no object to start from.');
  if (silhouette && (!request.only || silhouette.length !== SILHOUETTE_CELLS ** 2))
    throw new UserError(`A silhouette has ${SILHOUETTE_CELLS} × ${SILHOUETTE_CELLS} cells, and guides chosen parts.`);
  const source = from && readSource(from, request);
  if (source) refuseHopeless(source);
  const variation = variationOf(request, source);
  const given =
    variation?.of.parts.map((_, index) => source?.kept[index]?.given ?? {}) ?? source?.kept.map(({ given }) => given);
  const base: Sketch = drawing ? sketchOfDrawing(drawing) : { parts: given ?? [{}] };
  const style = keptStyle(request, vocabulary, source);

  const first = readPrompt(prompt, vocabulary, request.category);
  if (prompt.trim() && !first.category && !first.understood.length && !from && !drawing)
    throw new UserError(`Nothing in "${prompt}" was understood. The categories are: ${offered.join(', ')}.`);
  const wished: Sketch = { ...base, style, present: first.present, tallies: { ...first.tallies, ...base.tallies } };
  const able = (source?.closed || variation ? vocabulary.categories : offered).filter((name) =>
    canHave(wished, vocabulary.ranges[name]),
  );
  const category =
    first.category ??
    offered.find((known) => known === from?.category) ??
    (await chooseCategory(
      structure,
      variation?.of ?? wished,
      able.length ? able : offered,
      source?.closed || variation || drawing ? undefined : new Random(seed),
    ));

  const reading = readPrompt(prompt, vocabulary, category);
  if (reading.refusal) throw new UserError(reading.refusal);
  const [counted, sized] = [Object.keys(reading.tallies).length > 0, reading.extent.length > 0];
  if (source && (counted || sized))
    throw new UserError('A prompt cannot set counts or sizes of an object to start from.');
  const range = vocabulary.ranges[category];
  const sketch: Sketch = {
    ...wished,
    category,
    imported: range.imported,
    style: { ...style, ...reading.style },
    tallies: { ...base.tallies, ...reading.tallies },
    present: source ? [] : reading.present,
    extent: source ? undefined : bulkOf(reading, range, new Random(seed, BULK_STREAM)),
  };
  return {
    sketch,
    source,
    extent: sized ? reading.extent : undefined,
    variation: variation && { ...variation, of: { ...variation.of, category } },
    silhouette,
  };
}
