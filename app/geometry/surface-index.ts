// Distance and inside tests on bare triangles.
import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three';
import { MeshBVH, type HitPointInfo } from 'three-mesh-bvh';
import type { Visual } from '../asset/schema.ts';
import { boundsAround, cornersOf } from './bounds.ts';
import type { Triangle } from './polytope.ts';
import { eachTriangle } from './solid-mesh.ts';
import { add, AXES, normalize, transform, unit, type Vec3 } from './vector.ts';

/** Along the axes and the diagonals, and slightly askew so that they miss the edges of regular meshes. */
const RAYS = [...AXES.flatMap((k) => [unit(k), unit(k, -1)]), ...cornersOf(boundsAround([0, 0, 0], [2, 2, 2]))].map(
  (direction) => new Vector3(...normalize(add(direction, [0.0131, 0.0217, 0.0173]))),
);

/** In the frame that the visual's pose is given in. */
export function trianglesOf(visual: Visual): Triangle[] {
  const triangles: Triangle[] = [];
  eachTriangle(visual.geometry, (a, b, c) => {
    triangles.push([transform(visual, a), transform(visual, b), transform(visual, c)]);
  });
  return triangles;
}

export class SurfaceIndex {
  private readonly tree?: MeshBVH;
  private readonly ray = new Ray();
  private readonly hit: HitPointInfo = { point: new Vector3(), distance: 0, faceIndex: 0 };

  constructor(triangles: readonly Triangle[]) {
    const positions = new Float32Array(9 * triangles.length);
    triangles.forEach((triangle, i) => triangle.forEach((corner, k) => positions.set(corner, 9 * i + 3 * k)));
    if (triangles.length)
      this.tree = new MeshBVH(new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3)));
  }

  /** The search stops at any triangle within `enough`, and gives Infinity where none is within `most`. */
  distance(point: Vec3, enough = 0, most = Infinity): number {
    return this.tree?.closestPointToPoint(this.ray.origin.set(...point), this.hit, enough, most)?.distance ?? Infinity;
  }

  nearest(point: Vec3): Vec3 {
    this.distance(point);
    return this.hit.point.toArray();
  }

  /** For a closed surface, whichever way its triangles face. */
  contains(point: Vec3): boolean {
    this.ray.origin.set(...point);
    this.ray.direction.copy(RAYS[6]);
    return (this.tree?.raycast(this.ray, DoubleSide).length ?? 0) % 2 === 1;
  }

  /** For any surface: whether it is met in every direction. */
  surrounds(point: Vec3): boolean {
    this.ray.origin.set(...point);
    return RAYS.every((direction) => {
      this.ray.direction.copy(direction);
      return this.tree?.raycastFirst(this.ray, DoubleSide);
    });
  }
}
