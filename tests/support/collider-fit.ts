// How closely an asset's colliders follow its visuals, and how much of its joints' ranges a repair kept.
import { travelOf } from '../../app/asset/kinematics.ts';
import type { Asset, Part } from '../../app/asset/schema.ts';
import { linksOf, weldOf } from '../../app/formats/links.ts';
import { sizeOf } from '../../app/geometry/bounds.ts';
import { drawnShapeOf } from '../../app/geometry/collider-shape.ts';
import { within } from '../../app/geometry/convex-distance.ts';
import { areaVectorOf, between, meanOf, samplesOn } from '../../app/geometry/polytope.ts';
import { SurfaceIndex, trianglesOf } from '../../app/geometry/surface-index.ts';
import { AXES, compose, length, type Vec3 } from '../../app/geometry/vector.ts';
import { Extents } from '../../app/physics/extent.ts';
import { pieceOf } from '../../app/repair/piece.ts';

/**
 * `covered` is the share of the visual surface within `reach` (3 mm, or 0.3% of the size) of a collider that moves
 * with it. `stray` is the share of collider volume that is outside the visuals and over twice that far from them.
 */
export function fitOf(asset: Asset): { covered: number; stray: number } {
  const reach = Math.max(0.003, 0.003 * Math.max(...sizeOf(new Extents(asset).bounds(asset.parts))));
  const links = linksOf(asset);
  let [area, covered, volume, stray] = [0, 0, 0, 0];
  for (const weld of new Set(links.map(weldOf))) {
    const parts = links.filter((link) => weldOf(link) === weld).map(({ part }) => part);
    const triangles = parts.flatMap(({ box, visuals }) =>
      visuals.flatMap((visual) => trianglesOf({ ...visual, ...compose(box, visual) })),
    );
    if (!triangles.length) continue;
    const pieces = parts.flatMap(({ box, colliders }) =>
      colliders.map((each) => pieceOf({ ...each, ...compose(box, each) })),
    );
    const isCovered = (point: Vec3) =>
      pieces.some(
        ({ bounds: { low, high }, support }) =>
          AXES.every((k) => point[k] > low[k] - reach && point[k] < high[k] + reach) &&
          within(() => point, support, reach),
      );
    const own = triangles.reduce((sum, triangle) => sum + length(areaVectorOf(triangle)), 0);
    area += own;
    covered += (own * samplesOn(triangles, 400).filter(isCovered).length) / 400;
    const surface = new SurfaceIndex(triangles);
    for (const { shape } of pieces) {
      const inside = samplesOn(shape.triangles, 12).map((point, i) =>
        between(meanOf(shape.points), point, Math.cbrt((((5 * i) % 12) + 0.5) / 12)),
      );
      const far = inside.filter((point) => surface.distance(point, 2 * reach) > 2 * reach && !surface.surrounds(point));
      volume += shape.volume;
      stray += (shape.volume * far.length) / 12;
    }
  }
  return { covered: covered / area, stray: volume ? stray / volume : 0 };
}

/** For each joint that moved, the share of its range that is left. */
export function rangesKept(before: Asset, after: Asset): number[] {
  return before.parts.flatMap(({ joint }, i) => {
    const [[low, high], [from, to]] = [travelOf(joint), travelOf(after.parts[i].joint)];
    return high > low ? [(Math.min(high, to) - Math.max(low, from)) / (high - low)] : [];
  });
}

/** The asset with its colliders for visuals, in changing colours, to be looked at. */
export function collidersAsVisuals(asset: Asset): Asset {
  const materials = Array.from({ length: 12 }, (_, i) => ({
    name: `colour${i}`,
    color: AXES.map((k) => 0.55 + 0.35 * Math.cos(2.4 * i + 2.1 * k)) as Vec3,
    opacity: 1,
    metalness: 0,
    roughness: 0.7,
    density: 700,
  }));
  let count = 0;
  const drawn = (part: Part): Part => ({
    ...part,
    visuals: part.colliders.map((each) => ({
      ...each,
      geometry: drawnShapeOf(each.geometry),
      material: `colour${count++ % 12}`,
    })),
  });
  return { ...asset, materials, parts: asset.parts.map(drawn) };
}
