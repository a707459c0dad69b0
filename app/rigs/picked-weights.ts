import type { SkinWeights } from '../asset/skin-schema.ts';

/** The weights of these vertices, in this order. */
export function pickedWeights(weights: SkinWeights, vertices: ArrayLike<number>): SkinWeights {
  const starts = new Uint32Array(vertices.length + 1);
  for (let row = 0; row < vertices.length; row++)
    starts[row + 1] = starts[row] + weights.starts[vertices[row] + 1] - weights.starts[vertices[row]];
  const [bones, values] = [new Uint32Array(starts[vertices.length]), new Float32Array(starts[vertices.length])];
  for (let row = 0; row < vertices.length; row++)
    for (let to = starts[row], from = weights.starts[vertices[row]]; to < starts[row + 1]; to++, from++) {
      bones[to] = weights.bones[from];
      values[to] = weights.values[from];
    }
  return { starts, bones, values };
}
