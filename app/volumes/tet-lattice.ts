// A body-centred cubic lattice of tetrahedra that fills a box exactly.
import type { Vec3 } from '../geometry/vector.ts';

export interface Tetrahedra {
  /** Three a node. */
  points: number[];
  /** For each node, a bit for each face of the box that it lies in: two for each axis, the low one first. */
  faces: number[];
  /** Four nodes each, so ordered that the volume is positive. */
  cells: number[];
}

/** Six times the signed volume. */
export function determinant(points: ArrayLike<number>, a: number, b: number, c: number, d: number): number {
  let sum = 0;
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    const across =
      (points[3 * c + j] - points[3 * a + j]) * (points[3 * d + k] - points[3 * a + k]) -
      (points[3 * c + k] - points[3 * a + k]) * (points[3 * d + j] - points[3 * a + j]);
    sum += (points[3 * b + i] - points[3 * a + i]) * across;
  }
  return sum;
}

/** The box runs from the origin to `size`, in cubes of about `pitch`. Only cells with a node that `isWanted` are made. */
export function latticeOf(
  size: Vec3,
  pitch: number,
  isWanted: (x: number, y: number, z: number) => boolean,
): Tetrahedra {
  // In half steps, the cubes' corners are at even places and their centres at odd ones.
  const ends = size.map((side) => 2 * Math.max(1, Math.round(side / pitch)));
  const strides = [1, ends[0] + 1, (ends[0] + 1) * (ends[1] + 1)];
  const places = strides[2] * (ends[2] + 1);
  const [nodes, wanted] = [new Int32Array(places).fill(-1), new Int8Array(places)];
  const mesh: Tetrahedra = { points: [], faces: [], cells: [] };
  const stepOf = (place: number, axis: number): number => Math.floor(place / strides[axis]) % (ends[axis] + 1);
  const coordinate = (place: number, axis: number): number => (stepOf(place, axis) * size[axis]) / ends[axis];
  const wants = (place: number): boolean =>
    (wanted[place] ||= isWanted(coordinate(place, 0), coordinate(place, 1), coordinate(place, 2)) ? 1 : -1) > 0;

  function nodeAt(place: number): number {
    if (nodes[place] >= 0) return nodes[place];
    let faces = 0;
    for (let axis = 0; axis < 3; axis++) {
      mesh.points.push(coordinate(place, axis));
      faces |= (stepOf(place, axis) === 0 ? 1 : stepOf(place, axis) === ends[axis] ? 2 : 0) << (2 * axis);
    }
    return (nodes[place] = mesh.faces.push(faces) - 1);
  }

  /** Four cells join the centres on either side of a cube's face to its edges. At the box, the face's own centre serves. */
  function fillFace(middle: number, axis: number): void {
    const step = stepOf(middle, axis);
    const behind = step ? middle - strides[axis] : middle;
    const ahead = step < ends[axis] ? middle + strides[axis] : middle;
    const u = strides[(axis + 1) % 3];
    const v = strides[(axis + 2) % 3];
    const ring = [middle - u - v, middle + u - v, middle + u + v, middle - u + v];
    for (let k = 0; k < 4; k++)
      if (wants(behind) || wants(ahead) || wants(ring[k]) || wants(ring[(k + 1) % 4]))
        mesh.cells.push(nodeAt(behind), nodeAt(ahead), nodeAt(ring[k]), nodeAt(ring[(k + 1) % 4]));
  }

  for (let z = 1; z < ends[2]; z += 2)
    for (let y = 1; y < ends[1]; y += 2)
      for (let x = 1; x < ends[0]; x += 2) {
        const centre = x + strides[1] * y + strides[2] * z;
        for (let axis = 0; axis < 3; axis++) {
          if (stepOf(centre, axis) === 1) fillFace(centre - strides[axis], axis);
          fillFace(centre + strides[axis], axis);
        }
      }
  return mesh;
}
