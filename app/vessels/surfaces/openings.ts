// Finds and names the flat caps where the lumen leaves the volume.
import { add, AXES, cross, length, normalize, scale, subtract, type Vec3 } from '../../geometry/vector.ts';
import { placeOfPoint } from '../../geometry/voxel-grid.ts';
import type { VesselShape } from './shape.ts';

export interface Opening {
  /** "inlet", "outlet", or "branch_outlet_1" and on, counted from the inlet. */
  name: string;
  /** Their places in the list of triangles. */
  triangles: number[];
  area: number;
  centre: Vec3;
  /** Out of the lumen. */
  normal: Vec3;
}

export interface Triangles {
  positions: ArrayLike<number>;
  indices: ArrayLike<number>;
}

/** In voxels. Single precision far from the origin is this coarse. */
const FLAT = 0.01;

export const pointOf = ({ positions }: Triangles, vertex: number): Vec3 => [
  positions[3 * vertex],
  positions[3 * vertex + 1],
  positions[3 * vertex + 2],
];

const cornersOf = ({ indices }: Triangles, triangle: number): number[] => AXES.map((k) => indices[3 * triangle + k]);

/** For each triangle, a bit for the face of the volume that it lies in: two for each axis, the low one first. */
export function facesOfTriangles({ volume }: VesselShape, mesh: Triangles): Uint8Array {
  const faces = new Uint8Array(mesh.positions.length / 3).map((_, vertex) =>
    placeOfPoint(volume, pointOf(mesh, vertex)).reduce(
      (bits, at, axis) => bits | ((at < FLAT - 0.5 ? 1 : at > volume.counts[axis] - 0.5 - FLAT ? 2 : 0) << (2 * axis)),
      0,
    ),
  );
  const { indices } = mesh;
  return new Uint8Array(indices.length / 3).map(
    (_, at) => faces[indices[3 * at]] & faces[indices[3 * at + 1]] & faces[indices[3 * at + 2]],
  );
}

function connectedPieces(mesh: Triangles, triangles: number[]): number[][] {
  const around = new Map<number, number[]>();
  for (const triangle of triangles)
    for (const vertex of cornersOf(mesh, triangle)) around.set(vertex, [...(around.get(vertex) ?? []), triangle]);
  const [left, pieces] = [new Set(triangles), [] as number[][]];
  for (const seed of left) {
    const piece = [seed];
    left.delete(seed);
    for (const triangle of piece)
      for (const other of cornersOf(mesh, triangle).flatMap((vertex) => around.get(vertex) ?? []))
        if (left.delete(other)) piece.push(other);
    pieces.push(piece);
  }
  return pieces;
}

function measured(mesh: Triangles, triangles: number[]): Omit<Opening, 'name'> {
  let [area, moment, facing]: [number, Vec3, Vec3] = [0, [0, 0, 0], [0, 0, 0]];
  for (const triangle of triangles) {
    const [a, b, c] = cornersOf(mesh, triangle).map((vertex) => pointOf(mesh, vertex));
    const piece = scale(cross(subtract(b, a), subtract(c, a)), 0.5);
    area += length(piece);
    moment = add(moment, scale(add(a, add(b, c)), length(piece) / 3));
    facing = add(facing, piece);
  }
  return { triangles, area, centre: scale(moment, 1 / area), normal: normalize(facing) };
}

/** `lumen` is its closed surface. The inlet is the largest cap at the start of the vessel's axis. */
export function openingsOf(shape: VesselShape, lumen: Triangles): Opening[] {
  const faces = facesOfTriangles(shape, lumen);
  const capped = [...faces.keys()].filter((triangle) => faces[triangle]);
  const caps = [1, 2, 4, 8, 16, 32]
    .flatMap((face) =>
      connectedPieces(
        lumen,
        capped.filter((triangle) => faces[triangle] === face),
      ),
    )
    .map((triangles) => measured(lumen, triangles))
    .sort((a, b) => b.area - a.area);
  const [inlet, outlet] = [1, 2].map((end) =>
    caps.find(({ triangles }) => faces[triangles[0]] === end << (2 * shape.axis)),
  );
  const along = ({ centre }: { centre: Vec3 }): number => placeOfPoint(shape.volume, centre)[shape.axis];
  const others = caps.filter((cap) => cap !== inlet && cap !== outlet).sort((a, b) => along(a) - along(b));
  return [
    ...(inlet ? [{ name: 'inlet', ...inlet }] : []),
    ...(outlet ? [{ name: 'outlet', ...outlet }] : []),
    ...others.map((cap, at) => ({ name: `branch_outlet_${at + 1}`, ...cap })),
  ];
}
