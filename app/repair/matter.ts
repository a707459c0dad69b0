// The space that some triangles fill, and how far a convex piece strays from it.
import { between, samplesOn, type Polytope, type Triangle } from '../geometry/polytope.ts';
import { SurfaceIndex } from '../geometry/surface-index.ts';
import { clamp, length, subtract, type Vec3 } from '../geometry/vector.ts';

export interface Stray {
  point: Vec3;
  gap: number;
}

const MOST_EDGES = 40;

/** Where a hull is tried: the middles of its longest edges, which span any hollow, and all over its faces. */
function probesOf({ triangles, area }: Polytope, tolerance: number): Vec3[] {
  const edges = triangles
    .flatMap((triangle) => triangle.map((from, k) => ({ from, to: triangle[(k + 1) % 3] })))
    .filter(({ from, to }) => (from[0] - to[0] || from[1] - to[1] || from[2] - to[2]) > 0)
    .map(({ from, to }) => ({ middle: between(from, to, 0.5), span: length(subtract(to, from)) }))
    .filter(({ span }) => span > 2 * tolerance)
    .sort((a, b) => b.span - a.span);
  const count = Math.ceil(clamp(area / (4 * tolerance) ** 2, 8, 80));
  return [...edges.slice(0, MOST_EDGES).map(({ middle }) => middle), ...samplesOn(triangles, count)];
}

export class Matter {
  readonly closed: boolean;
  readonly surface: SurfaceIndex;

  constructor(triangles: Triangle[], closed: boolean) {
    this.closed = closed;
    this.surface = new SurfaceIndex(triangles);
  }

  /** An open surface has no inside, so what it hides from every side counts as one. */
  holds(point: Vec3): boolean {
    return this.closed ? this.surface.contains(point) : this.surface.surrounds(point);
  }

  /** The distance to the matter, or zero if that is within `tolerance`. */
  gapAt(point: Vec3, tolerance: number): number {
    const distance = this.surface.distance(point, tolerance);
    return distance <= tolerance || this.holds(point) ? 0 : distance;
  }

  /** The place on a piece that is farthest from the matter, if any is beyond `tolerance`. */
  worstStray(piece: Polytope, tolerance: number): Stray | undefined {
    let worst: Stray | undefined;
    for (const point of probesOf(piece, tolerance)) {
      const gap = this.gapAt(point, worst?.gap ?? tolerance);
      if (gap) worst = { point, gap };
    }
    return worst;
  }

  fits(piece: Polytope, tolerance: number): boolean {
    return probesOf(piece, tolerance).every((point) => !this.gapAt(point, tolerance));
  }
}
