// One draw: structure diffusion, snap, shape diffusion, snap and carve.
import type { Asset } from '../asset/schema.ts';
import type { Model } from '../diffusion/network.ts';
import { sizeOf } from '../geometry/bounds.ts';
import { conjugate, multiply } from '../geometry/vector.ts';
import { Random } from '../random.ts';
import { assemble } from './assemble.ts';
import type { Layout } from './layout.ts';
import { fitLayout, fitShapes } from './refine/fit-extent.ts';
import { refine, type Held } from './refine/refine.ts';
import { snapLayout } from './refine/snap-layout.ts';
import { sampleLayout, type RoughLayout, type Variation } from './sample-layout.ts';
import { sampleShapes } from './sample-shapes.ts';
import { likeness, silhouetteOf, type Silhouette } from './silhouette.ts';
import { tallyOf, type Sketch } from './sketch.ts';
import type { Source } from './source.ts';
import { extentOf } from './tilt.ts';

export interface ObjectModels {
  structure: Model;
  shape: Model;
}

export interface DrawOptions {
  seed: number;
  /** Counts from 0. Each attempt has noise of its own. */
  attempt: number;
  source?: Source;
  /** The sides that must come out exactly. */
  extent?: Sketch['extent'];
  variation?: Variation;
  silhouette?: Silhouette;
  /** Leaves the networks' output as it is, to measure what the geometry steps add. */
  raw?: boolean;
  report?: (stage: string, fraction: number) => void;
}

export interface Draw {
  asset: Asset;
  /** See `Refined`. */
  damage: number;
}

/** A layout is cheap, so one of the wrong count or size is drawn again before anything is shaped. */
const [LAYOUT_TRIES, SLIGHT_MISFIT] = [4, 0.15];
/** In whole solids of damage, for a shape that has nothing in common with its silhouette. */
const UNLIKENESS = 4;

/** The first label of which there are not as many parts as were asked for. */
export const miscounted = (parts: { label: string }[], { tallies = {}, present }: Sketch): string | undefined =>
  Object.keys(tallies).find((label) => tallyOf(parts, label) !== tallies[label]) ??
  present?.find((label) => !tallyOf(parts, label));

/** How far a layout is from what was asked: the log of the stretch that it needs, or far more for a wrong count. */
function misfitOf(rough: RoughLayout, sketch: Sketch): number {
  const size = sizeOf(extentOf(rough));
  const ratios = [
    ...(sketch.extent ?? []).map((side, k) => (side ?? size[k]) / size[k]),
    (sketch.aspect ?? size[0] / size[2]) / (size[0] / size[2]),
  ];
  return Math.max(...ratios.map((ratio) => Math.abs(Math.log(ratio)))) + (miscounted(rough.parts, sketch) ? 10 : 0);
}

async function layOut(model: Model, sketch: Sketch, random: Random, options: DrawOptions): Promise<RoughLayout> {
  const { source, extent, variation, report } = options;
  const tried: { rough: RoughLayout; misfit: number }[] = [];
  while (tried.length < LAYOUT_TRIES && tried.every(({ misfit }) => misfit > SLIGHT_MISFIT)) {
    const rough = await sampleLayout(model, sketch, {
      grow: !source?.closed && !variation,
      random,
      variation,
      onStep: (fraction) => report?.('Laying out parts', 0.2 * (tried.length ? 1 : fraction)),
    });
    tried.push({ rough, misfit: misfitOf(rough, sketch) });
  }
  const { rough } = tried.reduce((best, other) => (other.misfit < best.misfit ? other : best));
  return extent ? fitLayout(rough, extent) : rough;
}

function originOf(seed: number, layout: Layout, asset: Asset, source?: Source): Asset['origin'] {
  if (source?.only) return source.asset.origin;
  const body = asset.parts.find(({ id }) => id === source?.kept[0].part.id);
  const foreign = source && body && (!source.asset.origin || source.asset.origin.facing);
  return {
    seed,
    style: layout.style,
    ...(foreign && { facing: multiply(conjugate(body.box.rotation), source.frame.rotation) }),
  };
}

export async function draw(models: ObjectModels, sketch: Sketch, options: DrawOptions): Promise<Draw> {
  const { seed, attempt, source, extent, silhouette, raw, report } = options;
  // The category enters the noise, so that one seed does not give every category the same colours.
  const flavour = [...(sketch.category ?? '')].reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) % 65_521, 0);
  const random = new Random(seed, 256 * flavour + attempt);
  const rough = await layOut(models.structure, sketch, random, options);
  const planned = raw ? rough : snapLayout(rough, sketch.parts);
  const held = planned.parts.map((_, index): Held => source?.kept[index] ?? { given: {} });
  const wanted = [...held.keys()].filter((index) => !held[index].lumps);
  const pieces = await sampleShapes(models.shape, planned, {
    wanted,
    random,
    silhouette,
    onStep: (fraction) => report?.('Shaping parts', 0.2 + 0.5 * fraction),
  });
  report?.('Fitting parts', 0.7);
  const refined = raw ? { layout: planned, shapes: pieces, damage: 0 } : refine(planned, pieces, held);
  const { layout, shapes } = extent ? fitShapes(refined.layout, refined.shapes, extent) : refined;
  const misses = wanted.map((index) =>
    silhouette ? 1 - likeness(silhouette, silhouetteOf(shapes[index], layout.parts[index].bounds)) : 0,
  );
  const asset = assemble(source?.asset.name ?? `${layout.category}-${seed}`, layout, shapes, source);
  return {
    asset: { ...asset, origin: originOf(seed, layout, asset, source) },
    damage: refined.damage + UNLIKENESS * Math.max(0, ...misses),
  };
}
