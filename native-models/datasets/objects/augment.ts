// Makes the teachers' tidy layouts look more like sampled, edited and imported ones.
import { sizeOf } from '../../../app/geometry/bounds.ts';
import { vec3 } from '../../../app/geometry/vector.ts';
import type { Layout } from '../../../app/objects/layout.ts';
import type { Sketch, SketchPart } from '../../../app/objects/sketch.ts';
import type { Random } from '../../../app/random.ts';

/** Moves every face and pivot by about `share` of the object's size. */
export function roughen(layout: Layout, random: Random, share: number): Layout {
  const spread = share * Math.max(...sizeOf(layout.parts[0].bounds));
  const parts = layout.parts.map((part) => {
    const size = sizeOf(part.bounds);
    const nudge = (k: number): number => random.between(-1, 1) * Math.min(1.7 * spread, 0.3 * size[k]);
    const bounds = {
      low: vec3((k) => part.bounds.low[k] + nudge(k)),
      high: vec3((k) => part.bounds.high[k] + nudge(k)),
    };
    return { ...part, bounds, joint: { ...part.joint, pivot: vec3((k) => part.joint.pivot[k] + nudge(k)) } };
  });
  return { ...layout, parts };
}

/** The same parts in a new order, or some of them. A part whose parent is left out forgets it. */
export function reorder(sketch: Sketch, order: number[]): Sketch {
  const parts = order.map((index): SketchPart => {
    const { parent } = sketch.parts[index];
    return {
      ...sketch.parts[index],
      parent: parent !== undefined && order.includes(parent) ? order.indexOf(parent) : undefined,
    };
  });
  return { ...sketch, parts };
}

const FIELDS = ['label', 'parent', 'position', 'size', 'type', 'axis', 'pivot', 'range'] as const;
const GROUPS = [
  FIELDS,
  FIELDS,
  FIELDS,
  ['position', 'size'],
  ['size'],
  ['label'],
  ['label', 'parent', 'type', 'axis', 'range'],
] as const;

/** Keeps a random part of a sketch, as a user's locks would. */
export function hideAtRandom(sketch: Sketch, random: Random): Sketch {
  const [share, loose] = [random.next(), random.chance(0.35)];
  const parts = sketch.parts.map((part, index): SketchPart => {
    if (!random.chance(index === 0 ? 0.55 : share)) return {};
    const kept = loose ? FIELDS.filter(() => random.chance(0.5)) : random.pick(GROUPS);
    const shown: SketchPart = Object.fromEntries(kept.map((field) => [field, part[field]]));
    return { ...shown, ...(shown.size && { tilt: part.tilt }), ...(shown.type && { pitch: part.pitch }) };
  });
  return { category: sketch.category, imported: sketch.imported, parts };
}
