import { z } from 'zod';
import { floats, indices } from './values.ts';

export const meshSchema = z
  .object({
    kind: z.literal('mesh'),
    positions: floats,
    indices,
    /** Two a vertex, with V counted from the top of the image, as in glTF. */
    uvs: floats.optional(),
    /** Three a vertex, sRGB from 0 to 1. They multiply the material's colour. */
    colors: floats.optional(),
  })
  .refine(
    ({ positions, uvs, colors }) =>
      (!uvs || 3 * uvs.length === 2 * positions.length) && (!colors || colors.length === positions.length),
    'must have texture coordinates and colours for every vertex or for none',
  )
  .refine(
    (mesh) =>
      mesh.positions.length % 3 === 0 &&
      mesh.indices.length % 3 === 0 &&
      mesh.positions.every(Number.isFinite) &&
      mesh.indices.every((index) => 3 * index < mesh.positions.length),
    'must be whole triangles over finite vertices',
  );
