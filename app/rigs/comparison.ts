// A character against another mesh, as the studio shows it.
import { Vector3 } from 'three';
import type { Asset } from '../asset/schema.ts';
import { matrixOf, transformed } from '../formats/drawn-mesh.ts';
import type { JobControl } from '../job.ts';
import { compareMeshes, vertexDistances } from '../metrics/mesh-comparison.ts';
import { mergedMeshOf } from './character-mesh.ts';
import { characterOf } from './rig.ts';
import { extentOf } from './skeleton/skeleton.ts';

/** Lengths are in metres, at the other mesh's scale. */
export interface MeshComparison {
  /** The other mesh's name, and its longest side. */
  name: string;
  size: number;
  /** Mean distances. */
  toTarget: number;
  fromTarget: number;
  /** For each skin, from each vertex to the other mesh. */
  distances: Float32Array[];
  /** Where a heat map should end: a few far vertices do not stretch it, and rounding does not fill it. */
  most: number;
}

const [QUANTILE, LEAST_RANGE] = [0.98, 0.01];

export async function compareCharacters(asset: Asset, other: Asset, control?: JobControl): Promise<MeshComparison> {
  const [mesh, target] = [mergedMeshOf(asset), characterOf(other).mesh];
  const { metres, transform } = await compareMeshes(mesh, target, control);
  const matrix = matrixOf(transform).scale(new Vector3().setScalar(transform.scale));
  const [all, size] = [vertexDistances(transformed(mesh.positions, matrix), target), extentOf(target).longest];
  let next = 0;
  return {
    name: other.name,
    size,
    toTarget: metres.reconstructionToTarget,
    fromTarget: metres.targetToReconstruction,
    distances: (asset.skins ?? []).map(({ mesh: { positions } }) => all.slice(next, (next += positions.length / 3))),
    most: Math.max(all.toSorted()[Math.floor(QUANTILE * all.length)], LEAST_RANGE * size),
  };
}
