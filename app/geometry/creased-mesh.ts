import { boundsOfPoints, sizeOf } from './bounds.ts';
import { MeshBuilder, type Mesh, type Vertex } from './mesh-builder.ts';
import { add, cross, DEGREE, dot, length, mainAxis, normalize, subtract, type Vec3 } from './vector.ts';

const CREASE = Math.cos(35 * DEGREE);

export function pointsOf(positions: ArrayLike<number>): Vec3[] {
  return Array.from({ length: positions.length / 3 }, (_, i) => [
    positions[3 * i],
    positions[3 * i + 1],
    positions[3 * i + 2],
  ]);
}

/** Gives bare triangles normals that are smooth across shallow edges and split at sharp ones. */
export function creasedMesh(positions: Float32Array, indices: Uint32Array): Mesh {
  const points = pointsOf(positions);
  const byPlace = new Map<string, { areas: Vec3[]; vertices: Vertex[] }>();
  const places = points.map((point) => {
    const place = byPlace.get(point.join()) ?? { areas: [], vertices: [] };
    byPlace.set(point.join(), place);
    return place;
  });
  const faces = pointsOf(indices)
    .map((corners) => {
      const [a, b, c] = corners.map((index) => points[index]);
      return { corners, area: cross(subtract(b, a), subtract(c, a)) };
    })
    .filter(({ area }) => length(area) > 0);
  for (const { corners, area } of faces) for (const index of corners) places[index].areas.push(area);

  const vertexAt = (index: number, facing: Vec3): Vertex => {
    const { areas, vertices } = places[index];
    const normal = normalize(areas.filter((area) => dot(area, facing) > CREASE * length(area)).reduce(add));
    const shared = vertices.find((vertex) => dot(vertex.normal, normal) > 0.9999);
    return shared ?? vertices[vertices.push({ position: points[index], normal }) - 1];
  };
  const longest = mainAxis(sizeOf(boundsOfPoints(points)));
  const builder = new MeshBuilder(() => longest);
  for (const { corners, area } of faces) {
    const [a, b, c] = corners.map((index) => vertexAt(index, normalize(area)));
    builder.triangle(a, b, c);
  }
  return builder.build();
}
