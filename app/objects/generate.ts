// Draws until an object passes the simulator's check.
import { assetSchema, type Asset } from '../asset/schema.ts';
import { UserError } from '../errors.ts';
import type { Checker } from '../physics/check.ts';
import { Random } from '../random.ts';
import { draw, type Draw, type ObjectModels } from './draw.ts';
import type { JobControl, ObjectRequest } from './request.ts';
import { chooseCategory } from './sample-layout.ts';
import { readSource, type Source } from './source.ts';
import type { Sketch } from './structure-features.ts';
import { vocabularyOf } from './vocabulary.ts';

export interface ObjectTools extends ObjectModels {
  check: Checker;
}

export class NoDrawPassed extends UserError {
  override name = 'NoDrawPassed';
}

export const MAX_DRAWS = 16;
/** A draw that needed much mending works but may not look right, so more are tried, each held to a looser standard. */
const toleratedDamage = (draws: number): number => 0.06 * 1.7 ** draws;

function sketchFor({ category, from, keepStyle }: ObjectRequest, categories: string[], source?: Source): Sketch {
  if (category !== undefined && !categories.includes(category)) {
    throw new UserError(`There is no category "${category}". The categories are: ${categories.join(', ')}.`);
  }
  // New parts must match the shapes that stay.
  const matching = keepStyle || source?.kept.some(({ locks }) => locks.has('shape'));
  return {
    category: category ?? categories.find((known) => known === from?.category),
    style: matching && (category ?? from?.category) === from?.category ? from?.origin?.style : undefined,
    parts: source?.kept.map(({ given }) => given) ?? [{}],
  };
}

/** What is wrong with a draw, in words. A range that the user holds need not open as far as our own designs do. */
export function faultsOf(asset: Asset, check: Checker, source?: Source): string[] {
  if (!assetSchema.safeParse(asset).success) return ['the parts do not make a valid asset'];
  const shapeless = asset.parts.filter((part) => part.label && !part.visuals.length && !part.locks.includes('shape'));
  if (shapeless.length) return shapeless.map((part) => `${part.name} has no room for a shape`);
  const held = new Set(source?.kept.filter(({ locks }) => locks.has('range')).map(({ part }) => part.id));
  return check(asset, { generated: true })
    .filter(
      (fault) =>
        !(['opens', 'stays'].includes(fault.check) && (source?.whole || fault.parts.every((id) => held.has(id)))),
    )
    .map((fault) => fault.message);
}

export async function generateObject(
  request: ObjectRequest,
  tools: ObjectTools,
  control: JobControl = {},
): Promise<Asset> {
  const source = request.from && readSource(request.from, request.keep);
  const sketch = sketchFor(request, vocabularyOf(tools.structure).categories, source);
  sketch.category ??= await chooseCategory(
    tools.structure,
    sketch,
    source?.whole ? undefined : new Random(request.seed),
  );
  let best: Draw | undefined;
  let fault = '';
  for (let attempt = 0; attempt < MAX_DRAWS; attempt++) {
    if (best && best.damage <= toleratedDamage(attempt)) break;
    const report = (stage: string, fraction: number): void => {
      control.signal?.throwIfAborted();
      // Most requests need one draw, and each further one takes a share of what is left of the bar.
      control.onProgress?.({
        stage: attempt ? `${stage} (draw ${attempt + 1})` : stage,
        fraction: 1 - 0.3 ** attempt * (1 - 0.7 * fraction),
      });
    };
    const drawn = await draw(tools, sketch, { seed: request.seed, attempt, source, report });
    if (best && drawn.damage >= best.damage) continue;
    report('Checking in MuJoCo', 0.85);
    const faults = faultsOf(drawn.asset, tools.check, source);
    if (faults.length) [fault] = faults;
    else best = drawn;
  }
  if (best) return best.asset;
  const advice = source ? 'Try another seed, or change or unlock the parts named.' : 'Try another seed.';
  throw new NoDrawPassed(
    `None of ${MAX_DRAWS} draws for seed ${request.seed} works in a simulator. In the last, ${fault}. ${advice}`,
  );
}
