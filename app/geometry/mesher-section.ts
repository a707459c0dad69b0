// The face that is laid bare when a closed mesh is cut.
import { ShapeUtils, Vector2 } from 'three';
import type { Surface } from './mesher.ts';
import { cross, dot, normalize, unit, type Vec3 } from './vector.ts';

/** Closed loops, anticlockwise about solid as seen from the side that is cut away. */
function loopsOf({ positions, indices }: Surface, heights: ArrayLike<number>): Vec3[][] {
  const count = positions.length / 3;
  // From the edge by which the cut enters a triangle to that by which it leaves. An edge is its low vertex, then its high.
  const next = new Map<number, number>();
  for (let at = 0; at < indices.length; at += 3) {
    const isHigh = heights[indices[at]] > 0;
    if (isHigh === heights[indices[at + 1]] > 0 && isHigh === heights[indices[at + 2]] > 0) continue;
    let [rising, falling] = [0, 0];
    for (let k = 0; k < 3; k++) {
      const [a, b] = [indices[at + k], indices[at + ((k + 1) % 3)]];
      if (!(heights[a] > 0) && heights[b] > 0) rising = a * count + b;
      else if (heights[a] > 0 && !(heights[b] > 0)) falling = b * count + a;
    }
    next.set(falling, rising);
  }
  const loops: Vec3[][] = [];
  for (const first of next.keys()) {
    const loop: Vec3[] = [];
    for (let edge = first, after = next.get(edge); after !== undefined; edge = after, after = next.get(edge)) {
      next.delete(edge);
      const [low, high] = [Math.floor(edge / count), edge % count];
      const share = heights[low] / (heights[low] - heights[high]);
      const along = (axis: number): number =>
        (1 - share) * positions[3 * low + axis] + share * positions[3 * high + axis];
      loop.push([along(0), along(1), along(2)]);
    }
    if (loop.length > 2) loops.push(loop);
  }
  return loops;
}

function encloses(outline: Vector2[], { x, y }: Vector2): boolean {
  let inside = false;
  for (let at = 0, a = outline[outline.length - 1]; at < outline.length; a = outline[at++]) {
    const b = outline[at];
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
  }
  return inside;
}

/**
 * Three corners a triangle. `heights` has a value for each vertex, which is positive on the side that is cut away. The
 * cut may be curved, as long as it faces `normal` everywhere.
 */
export function cutFace(mesh: Surface, heights: ArrayLike<number>, normal: Vec3): Float32Array {
  const right = normalize(cross(unit(Math.abs(normal[0]) < 0.7 ? 0 : 1), normal));
  const up = cross(normal, right);
  const loops = loopsOf(mesh, heights)
    .map((points) => {
      const flat = points.map((point) => Object.assign(new Vector2(dot(point, right), dot(point, up)), { point }));
      return { flat, area: ShapeUtils.area(flat), holes: [] as (typeof flat)[] };
    })
    .sort((a, b) => a.area - b.area);
  const solids = loops.filter(({ area }) => area > 0);
  for (const hole of loops.filter(({ area }) => area < 0))
    solids.find(({ flat, area }) => area > -hole.area && encloses(flat, hole.flat[0]))?.holes.push(hole.flat);
  return Float32Array.from(
    solids.flatMap(({ flat, holes }) => {
      // It may drop a repeated point from each list, so they are joined afterwards.
      const triangles = ShapeUtils.triangulateShape(flat, holes);
      const corners = [flat, ...holes].flat();
      return triangles.flat().flatMap((corner) => corners[corner].point);
    }),
  );
}
