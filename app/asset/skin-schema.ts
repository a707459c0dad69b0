// Meshes that bend with the parts, and the parts' motions. Each part is a bone, which turns about its joint's pivot.
import { z } from 'zod';
import { meshSchema } from './mesh-schema.ts';
import { floats, indices, name, positive, quat, vec3 } from './values.ts';

/** Any number of influences a vertex: those of vertex `v` run from `starts[v]` to `starts[v + 1]`, and sum to 1. */
const weightsSchema = z.object({ starts: indices, bones: indices, values: floats });

export const skinSchema = z.object({
  name,
  /** In the asset's frame, with every joint at zero. */
  mesh: meshSchema,
  /** Three a vertex. Left out, they are worked out from the triangles. */
  normals: floats.optional(),
  material: name,
  /** Part ids, which `weights.bones` indexes. */
  bones: z.array(name).min(1),
  weights: weightsSchema,
  /** Added to the vertices before skinning, in proportion to a weight each. */
  morphs: z.array(z.object({ name, offsets: floats })).optional(),
});

/** The pose that is saved with the document. Rotations are about each pivot, in the asset's axes, parent first. */
export const stanceSchema = z.object({
  /** By part id. The root's turns the whole asset. */
  rotations: z.record(z.string(), quat),
  translation: vec3,
});

/** A stance for each frame. */
export const clipSchema = z.object({
  name,
  framesPerSecond: positive,
  /** Part ids. */
  bones: z.array(name),
  /** Frames × bones × 4. */
  rotations: floats,
  /** Frames × 3. */
  translations: floats,
});

export type Skin = z.infer<typeof skinSchema>;
export type SkinWeights = Skin['weights'];
export type Stance = z.infer<typeof stanceSchema>;
export type Clip = z.infer<typeof clipSchema>;

interface Skinned {
  parts: { id: string }[];
  materials: { name: string }[];
  skins?: Skin[];
  clips?: Clip[];
}

export function* skinFaults({ parts, materials, skins = [], clips = [] }: Skinned): Generator<string> {
  const ids = new Set(parts.map(({ id }) => id));
  for (const { name, mesh, material, bones, weights } of skins) {
    if (!materials.some((each) => each.name === material))
      yield `the skin "${name}" uses the missing material "${material}"`;
    if (!bones.every((id) => ids.has(id))) yield `the skin "${name}" is bound to a missing part`;
    const whole =
      weights.starts.length === mesh.positions.length / 3 + 1 &&
      weights.starts.at(-1) === weights.values.length &&
      weights.bones.length === weights.values.length &&
      weights.bones.every((bone) => bone < bones.length);
    if (!whole) yield `the weights of the skin "${name}" do not fit its vertices and bones`;
  }
  for (const { name, bones, rotations, translations } of clips)
    if (3 * rotations.length !== 4 * bones.length * translations.length) yield `the clip "${name}" is cut short`;
}
