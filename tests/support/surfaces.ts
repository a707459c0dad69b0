// Checks on triangle meshes that owe nothing to the mesher.
import { cross, dot, length, subtract, type Vec3 } from '../../app/geometry/vector.ts';

interface Triangles {
  positions: Float32Array;
  indices: Uint32Array;
}

function* cornersOf({ positions, indices }: Triangles): Generator<Vec3[]> {
  for (let at = 0; at < indices.length; at += 3)
    yield [0, 1, 2].map((k) => [...positions.subarray(3 * indices[at + k], 3 * indices[at + k] + 3)] as Vec3);
}

/** Positive if the mesh is wound outwards. */
export function enclosedVolume(mesh: Triangles): number {
  let sum = 0;
  for (const [a, b, c] of cornersOf(mesh)) sum += dot(a, cross(b, c)) / 6;
  return sum;
}

export function surfaceArea(mesh: Triangles): number {
  let sum = 0;
  for (const [a, b, c] of cornersOf(mesh)) sum += length(cross(subtract(b, a), subtract(c, a))) / 2;
  return sum;
}

/** Whether the triangles about every vertex make one closed fan. Vertices in the same place count as one, as in STL. */
export function isClosedManifold({ positions, indices }: Triangles): boolean {
  const places = new Map<string, number>();
  const welded = Array.from({ length: positions.length / 3 }, (_, vertex) => {
    const key = positions.subarray(3 * vertex, 3 * vertex + 3).join();
    if (!places.has(key)) places.set(key, places.size);
    return places.get(key)!;
  });
  const fans = Array.from(places, () => new Map<number, number>());
  for (let at = 0; at < indices.length; at++) {
    const [a, b, c] = [0, 1, 2].map((k) => welded[indices[at - (at % 3) + ((at + k) % 3)]]);
    if (a === b || fans[a].has(b)) return false;
    fans[a].set(b, c);
  }
  return fans.every((fan) => {
    const [first] = fan.keys();
    let [at, steps] = [fan.get(first), 1];
    for (; at !== undefined && at !== first && steps <= fan.size; steps++) at = fan.get(at);
    return at === first && steps === fan.size;
  });
}
