// Voxels fuse limbs that only touch, such as a hand on a hip. The mesh itself says which regions really run together.
import { voxelAt, voxelCentre } from '../../geometry/voxel-grid.ts';
import { vertexNormals } from '../../skinning/normals.ts';
import type { Regions } from './regions.ts';
import type { Solid } from './solid.ts';
import type { Welded } from './welded.ts';

export interface Contacts {
  /** For each vertex, the bone whose region it belongs to. */
  owners: Int32Array;
  /** Whether this bone's weight may pass into a cell of another's region, from a cell beside it. */
  passes(bone: number, cell: number): boolean;
}

/** How far under the surface a vertex looks for its region, in voxels. */
const UNDER = 0.8;

function ownersOf(
  { grid, slots, depths }: Solid,
  { positions, indices, pieces }: Welded,
  { bones }: Regions,
): Int32Array {
  const normals = vertexNormals(positions, indices);
  const voxelUnder = (vertex: number, voxels: number): number => {
    const [at, depth] = [3 * vertex, voxels * grid.spacing[0]];
    const x = positions[at] - depth * normals[at];
    return voxelAt(grid, x, positions[at + 1] - depth * normals[at + 1], positions[at + 2] - depth * normals[at + 2]);
  };
  // A piece may be inside out.
  const outward = new Float32Array(pieces.length);
  pieces.forEach(
    (piece, vertex) => (outward[piece] += (depths[voxelUnder(vertex, 1)] ?? 0) - (depths[voxelUnder(vertex, -1)] ?? 0)),
  );
  return Int32Array.from(pieces, (piece, vertex) => {
    const under = slots[voxelUnder(vertex, outward[piece] < 0 ? -UNDER : UNDER)];
    return bones[under >= 0 ? under : slots[voxelUnder(vertex, 0)]] ?? -1;
  });
}

/** Weight passes between a bone and its parent, and between others near where the surface runs from one to the other. */
export function contactsOf(solid: Solid, mesh: Welded, regions: Regions, parents: readonly number[]): Contacts {
  const { positions, indices } = mesh;
  const owners = ownersOf(solid, mesh, regions);
  const pairOf = (a: number, b: number): number => Math.min(a, b) * parents.length + Math.max(a, b);
  /** By pair: the bounds of the edges that cross, as the least X, Y and Z and then the greatest. */
  const crossings = new Map<number, number[]>();
  for (let corner = 0; corner < indices.length; corner++) {
    const from = indices[corner];
    const to = indices[corner % 3 === 2 ? corner - 2 : corner + 1];
    if (owners[from] === owners[to]) continue;
    const pair = pairOf(owners[from], owners[to]);
    const bounds = crossings.get(pair) ?? [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    for (let k = 0; k < 3; k++) {
      bounds[k] = Math.min(bounds[k], positions[3 * from + k], positions[3 * to + k]);
      bounds[k + 3] = Math.max(bounds[k + 3], positions[3 * from + k], positions[3 * to + k]);
    }
    crossings.set(pair, bounds);
  }
  return {
    owners,
    passes(bone, cell) {
      const other = regions.bones[cell];
      if (bone === other || bone < 0 || parents[bone] === other || parents[other] === bone) return true;
      const bounds = crossings.get(pairOf(bone, other));
      const margin = (regions.girths[cell] + 2) * solid.grid.spacing[0];
      return (
        !!bounds &&
        voxelCentre(solid.grid, solid.voxels[cell]).every(
          (at, k) => at > bounds[k] - margin && at < bounds[k + 3] + margin,
        )
      );
    },
  };
}
