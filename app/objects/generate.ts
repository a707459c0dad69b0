// Draws until an object passes the simulator's check.
import { assetSchema, type Asset } from '../asset/schema.ts';
import { UserError } from '../errors.ts';
import type { Checker } from '../physics/check.ts';
import { draw, miscounted, type Draw, type ObjectModels } from './draw.ts';
import { planFor } from './plan.ts';
import type { JobControl, ObjectRequest } from './request.ts';
import type { Source } from './source.ts';

export interface ObjectTools extends ObjectModels {
  check: Checker;
}

export class NoDrawPassed extends UserError {
  override name = 'NoDrawPassed';
}

export const MAX_DRAWS = 16;
/** A draw that needed much mending works but may not look right, so more are tried, each held to a looser standard. */
const toleratedDamage = (draws: number): number => 0.06 * 1.7 ** draws;

/** What is wrong with a draw, in words. A range that the user holds need not open as far as our own designs do. */
export function faultsOf(asset: Asset, check: Checker, source?: Source): string[] {
  if (!assetSchema.safeParse(asset).success) return ['the parts do not make a valid asset'];
  // What was wrong elsewhere before is not this draw's doing.
  const isNew = (id: string): boolean => source?.only?.has(id) ?? true;
  const shapeless = asset.parts.filter(
    (part) => isNew(part.id) && part.label && !part.visuals.length && !part.locks.includes('shape'),
  );
  if (shapeless.length) return shapeless.map((part) => `${part.name} has no room for a shape`);
  const held = new Set(source?.kept.filter(({ locks }) => locks.has('range')).map(({ part }) => part.id));
  return check(asset, { generated: true })
    .filter((fault) => !source?.only || fault.parts.some(isNew))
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
  const { sketch, ...options } = await planFor(request, tools.structure);
  const { source } = options;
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
    const drawn = await draw(tools, sketch, { ...options, seed: request.seed, attempt, report });
    if (best && drawn.damage >= best.damage) continue;
    report('Checking in MuJoCo', 0.85);
    const wrong = miscounted(drawn.asset.parts, sketch);
    const faults = wrong ? [`the number of ${wrong}s is not as asked`] : faultsOf(drawn.asset, tools.check, source);
    if (faults.length) [fault] = faults;
    else best = drawn;
  }
  if (best) return best.asset;
  const advice = source
    ? 'Try another seed, or change or unlock the parts named.'
    : request.prompt || request.drawing
      ? 'Try another seed, or ask for less.'
      : 'Try another seed.';
  throw new NoDrawPassed(
    `None of ${MAX_DRAWS} draws for seed ${request.seed} works in a simulator. In the last, ${fault}. ${advice}`,
  );
}
