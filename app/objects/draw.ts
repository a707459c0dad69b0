// One draw: structure diffusion, snap, shape diffusion, snap and carve.
import type { Asset } from '../asset/schema.ts';
import type { Model } from '../diffusion/network.ts';
import { noRotation } from '../geometry/vector.ts';
import { Random } from '../random.ts';
import { assemble } from './assemble.ts';
import { refine, type Held } from './refine/refine.ts';
import { snapLayout } from './refine/snap-layout.ts';
import { sampleLayout } from './sample-layout.ts';
import { sampleShapes } from './sample-shapes.ts';
import type { Source } from './source.ts';
import type { Sketch } from './structure-features.ts';

export interface ObjectModels {
  structure: Model;
  shape: Model;
}

export interface DrawOptions {
  seed: number;
  /** Counts from 0. Each attempt has noise of its own. */
  attempt: number;
  source?: Source;
  /** Leaves the networks' output as it is, to measure what the geometry steps add. */
  raw?: boolean;
  report?: (stage: string, fraction: number) => void;
}

export interface Draw {
  asset: Asset;
  /** See `Refined`. */
  damage: number;
}

export async function draw(models: ObjectModels, sketch: Sketch, options: DrawOptions): Promise<Draw> {
  const { seed, attempt, source, raw, report } = options;
  // The category enters the noise, so that one seed does not give every category the same colours.
  const flavour = [...(sketch.category ?? '')].reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) % 65_521, 0);
  const random = new Random(seed, 256 * flavour + attempt);
  const rough = await sampleLayout(models.structure, sketch, {
    grow: !source?.whole,
    random,
    onStep: (fraction) => report?.('Laying out parts', 0.2 * fraction),
  });
  const planned = raw ? rough : snapLayout(rough, sketch.parts);
  const held = planned.parts.map((_, index): Held => source?.kept[index] ?? { given: {}, tilt: noRotation() });
  const pieces = await sampleShapes(models.shape, planned, {
    wanted: [...held.keys()].filter((index) => !held[index].lumps),
    random,
    onStep: (fraction) => report?.('Shaping parts', 0.2 + 0.5 * fraction),
  });
  report?.('Fitting parts', 0.7);
  const { layout, shapes, damage } = raw
    ? { layout: planned, shapes: pieces, damage: 0 }
    : refine(planned, pieces, held);
  const asset = assemble(source?.asset.name ?? `${layout.category}-${seed}`, layout, shapes, source);
  return { asset: { ...asset, origin: { seed, style: layout.style } }, damage };
}
