// Mass properties of surfaces, and how they move and add up.
import type { Part, Visual } from '../asset/schema.ts';
import { recentResults } from './recent.ts';
import { eachTriangle } from './solid-mesh.ts';
import { add, cross, dot, length, rotate, scale, subtract, transform, unit, type Pose, type Vec3 } from './vector.ts';

export type Inertial = NonNullable<Part['inertial']>;
/** xx, yy, zz, xy, xz, yz. */
export type Tensor = Inertial['inertia'];

/** An open or flat mesh encloses nothing, so it weighs as a sheet this thick, in metres. */
const SHEET = 0.001;

const tensor = (entry: (i: number, j: number, slot: number) => number): Tensor => [
  entry(0, 0, 0),
  entry(1, 1, 1),
  entry(2, 2, 2),
  entry(0, 1, 3),
  entry(0, 2, 4),
  entry(1, 2, 5),
];

export function applyTensor([xx, yy, zz, xy, xz, yz]: Tensor, [x, y, z]: Vec3): Vec3 {
  return [xx * x + xy * y + xz * z, xy * x + yy * y + yz * z, xz * x + yz * y + zz * z];
}

/** The inertia of a unit mass at an offset. */
const pointInertia = (r: Vec3): Tensor => tensor((i, j) => (i === j ? dot(r, r) : 0) - r[i] * r[j]);

/** Sums the moments of triangles (three corners), or of the tetrahedra that they form with the origin (four). */
function integrate(
  geometry: Visual['geometry'],
  corners: 3 | 4,
  massOf: (a: Vec3, b: Vec3, c: Vec3) => number,
): Inertial {
  let [mass, x, y, z, xx, yy, zz, xy, xz, yz] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  eachTriangle(geometry, (a, b, c) => {
    const piece = massOf(a, b, c);
    const sx = a[0] + b[0] + c[0];
    const sy = a[1] + b[1] + c[1];
    const sz = a[2] + b[2] + c[2];
    mass += piece;
    x += piece * sx;
    y += piece * sy;
    z += piece * sz;
    xx += piece * (a[0] * a[0] + b[0] * b[0] + c[0] * c[0] + sx * sx);
    yy += piece * (a[1] * a[1] + b[1] * b[1] + c[1] * c[1] + sy * sy);
    zz += piece * (a[2] * a[2] + b[2] * b[2] + c[2] * c[2] + sz * sz);
    xy += piece * (a[0] * a[1] + b[0] * b[1] + c[0] * c[1] + sx * sy);
    xz += piece * (a[0] * a[2] + b[0] * b[2] + c[0] * c[2] + sx * sz);
    yz += piece * (a[1] * a[2] + b[1] * b[2] + c[1] * c[2] + sy * sz);
  });
  const centre = scale([x, y, z], mass ? 1 / (corners * mass) : 0);
  const [aboutOrigin, shift] = [[yy + zz, xx + zz, xx + yy, -xy, -xz, -yz], pointInertia(centre)];
  // A mesh that is inside out gives every sum the wrong sign.
  const entry = (slot: number): number => aboutOrigin[slot] / (corners * (corners + 1)) - mass * shift[slot];
  return { mass: Math.abs(mass), centre, inertia: tensor((_i, _j, slot) => Math.sign(mass) * entry(slot)) };
}

const recentInertials = recentResults<Inertial>(1000);

const areaVector = (a: Vec3, b: Vec3, c: Vec3): Vec3 => scale(cross(subtract(b, a), subtract(c, a)), 0.5);

function enclosesVolume(geometry: Visual['geometry']): boolean {
  if (geometry.kind !== 'mesh') return true;
  let [area, volume, opening]: [number, number, Vec3] = [0, 0, [0, 0, 0]];
  eachTriangle(geometry, (a, b, c) => {
    const face = areaVector(a, b, c);
    [area, volume, opening] = [area + length(face), volume + dot(a, face) / 3, add(opening, face)];
  });
  return length(opening) < 1e-3 * area && Math.abs(volume) > 1e-6 * area;
}

/** In the geometry's own frame. */
export function inertialOfGeometry(geometry: Visual['geometry'], density: number): Inertial {
  const filled = (): Inertial => integrate(geometry, 4, (a, b, c) => (density * dot(a, cross(b, c))) / 6);
  if (geometry.kind !== 'mesh') {
    const { mass, centre, inertia } = recentInertials([geometry, density], filled);
    return { mass, centre: [...centre], inertia: [...inertia] };
  }
  return enclosesVolume(geometry)
    ? filled()
    : integrate(geometry, 3, (a, b, c) => density * SHEET * length(areaVector(a, b, c)));
}

/** An inertial that is given in the frame `pose`, in the frame that `pose` is given in: R·I·Rᵀ. */
export function placeInertial(pose: Pose, { mass, centre, inertia }: Inertial): Inertial {
  const columns = [unit(0), unit(1), unit(2)].map((axis) => rotate(pose.rotation, axis));
  const rows = [0, 1, 2].map((k): Vec3 => [columns[0][k], columns[1][k], columns[2][k]]);
  return {
    mass,
    centre: transform(pose, centre),
    inertia: tensor((i, j) => dot(rows[i], applyTensor(inertia, rows[j]))),
  };
}

export function sumInertials(pieces: Inertial[]): Inertial {
  const mass = pieces.reduce((sum, piece) => sum + piece.mass, 0);
  const moment = pieces.reduce<Vec3>((sum, piece) => add(sum, scale(piece.centre, piece.mass)), [0, 0, 0]);
  const centre = scale(moment, mass ? 1 / mass : 0);
  const shifts = pieces.map((piece) => pointInertia(subtract(piece.centre, centre)));
  const entry = (slot: number): number =>
    pieces.reduce((sum, piece, i) => sum + piece.inertia[slot] + piece.mass * shifts[i][slot], 0);
  return { mass, centre, inertia: tensor((_i, _j, slot) => entry(slot)) };
}

function positiveDefinite([xx, yy, zz, xy, xz, yz]: Tensor): boolean {
  return xx > 0 && xx * yy > xy * xy && dot([xx, xy, xz], cross([xy, yy, yz], [xz, yz, zz])) > 0;
}

/** Whether some real body has this inertial: mass, and principal moments that satisfy A + B ≥ C. */
export function isPhysical({ mass, inertia }: Inertial): boolean {
  // The eigenvalues of trace/2 − I are (A + B − C)/2 and its like. The slack admits a plate, where one is zero.
  const halfTrace = ((inertia[0] + inertia[1] + inertia[2]) / 2) * (1 + 1e-9);
  const spread = tensor((i, j, slot) => (i === j ? halfTrace : 0) - inertia[slot]);
  return mass > 0 && positiveDefinite(inertia) && positiveDefinite(spread);
}
