// Stands solids in for meshes: repair's convex pieces, each as the primitive or the box that fits it.
import type { Asset, Part, Visual } from '../../../../app/asset/schema.ts';
import { drawnShapeOf } from '../../../../app/geometry/collider-shape.ts';
import { minimumVolumeBox } from '../../../../app/geometry/oriented-box.ts';
import { trianglesOf } from '../../../../app/geometry/surface-index.ts';
import { decompose } from '../../../../app/repair/decompose.ts';
import { colliderFor, withBody } from '../../../../app/repair/primitives.ts';

/** As a share of a part's longest side. Coarse, since only 32 solids are kept. */
const TOLERANCE = 0.02;
const THINNEST = 0.002;

async function solidsOf({ box, visuals, colliders }: Part): Promise<Visual[]> {
  const drawn = visuals.length
    ? visuals
    : colliders.map((each) => ({ ...each, geometry: drawnShapeOf(each.geometry), material: '' }));
  const meshes = drawn.filter(({ geometry }) => geometry.kind === 'mesh');
  const tolerance = TOLERANCE * Math.max(...box.size);
  const pieces = await decompose(meshes.map(trianglesOf), tolerance, async () => {});
  const fitted = pieces.map((piece): Visual => {
    const { geometry, ...pose } = colliderFor(withBody(piece, THINNEST), tolerance);
    if (geometry.kind !== 'hull') return { ...pose, geometry: drawnShapeOf(geometry), material: '' };
    const { size, ...placed } = minimumVolumeBox(geometry.points);
    return { ...placed, geometry: drawnShapeOf({ kind: 'box', size }), material: '' };
  });
  return [...drawn.filter((visual) => !meshes.includes(visual)), ...fitted];
}

export async function withSolids(asset: Asset): Promise<Asset> {
  const parts: Part[] = [];
  for (const part of asset.parts) parts.push({ ...part, visuals: await solidsOf(part) });
  return { ...asset, parts };
}
