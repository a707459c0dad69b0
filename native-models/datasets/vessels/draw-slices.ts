// Turns the teacher's plans, in millimetres from the middle of the slice, into labels.
import { clamp, type Vec3 } from '../../../app/geometry/vector.ts';
import { CALCIUM, LUMEN, MM, PITCH, SIDE, vesselVolume, WALL } from '../../../app/vessels/grid.ts';
import { seal } from '../../../app/vessels/topology.ts';

/** Two voxels: any less, and a wall leaks between diagonal neighbours. */
export const THINNEST_WALL = 0.21;

export interface Outline {
  x: number;
  y: number;
  radius: number;
  /** Shares of the radius that go with cos 2θ, sin 2θ, cos 3θ and so on. */
  shape: number[];
}

/** An arc of calcium about the lumen. */
export interface Deposit {
  bearing: number;
  /** Past π it closes into a ring. */
  halfArc: number;
  /** The share that it takes of the room in the wall. */
  fill: number;
  /** Where it lies in that room: 0 by the lumen, 1 by the outside. */
  depth: number;
}

export interface Tube {
  start: Vec3;
  axis: Vec3;
  radius: number;
  /** At its start, where it must fit inside the main lumen. */
  rootRadius: number;
  wall: number;
}

export interface SlicePlan {
  z: number;
  lumen: Outline;
  outer: Outline;
  deposits: Deposit[];
  tubes: Tube[];
}

const STEP = PITCH / MM;
const BEARINGS = 256;
const ANGLES = Array.from({ length: BEARINGS }, (_, k) => ((k + 0.5) * 2 * Math.PI) / BEARINGS - Math.PI);
const WAVES = [1, 2, 3, 4, 5].flatMap((order) =>
  [Math.cos, Math.sin].map((wave) => Float64Array.from(ANGLES, (angle) => wave(order * angle))),
);
const [THINNEST_CALCIUM, THICKEST_CALCIUM] = [0.16, 0.85];
const ROOT_LENGTH = 1.5;

const SLOPES = 1024;
const ARC_TANGENTS = Float64Array.from({ length: SLOPES + 1 }, (_, k) => Math.atan2(k, SLOPES - k) / (2 * Math.PI));

/** An index into `ANGLES`, by table, since Math.atan2 would take most of the teacher's time. */
function bearingOf(x: number, y: number): number {
  const quarter = ARC_TANGENTS[((SLOPES * Math.abs(y)) / (Math.abs(x) + Math.abs(y)) + 0.5) | 0];
  const half = x < 0 ? 0.5 - quarter : quarter;
  return (((y < 0 ? 0.5 - half : 0.5 + half) * BEARINGS) | 0) % BEARINGS;
}

const coordinate = (voxel: number): number => (voxel - (SIDE - 1) / 2) * STEP;

function radii({ radius, shape }: Outline): Float64Array {
  const all = new Float64Array(BEARINGS).fill(radius);
  shape.forEach((share, term) => {
    for (let k = 0; k < BEARINGS; k++) all[k] += radius * share * WAVES[term + 2][k];
  });
  return all;
}

/** From where to where a deposit lies along each bearing. */
function band({ bearing, halfArc, fill, depth }: Deposit, inner: Float64Array, outer: Float64Array): Float64Array {
  const ends = new Float64Array(2 * BEARINGS);
  for (let k = 0; k < BEARINGS; k++) {
    const turns = (ANGLES[k] - bearing) / (2 * Math.PI);
    const along = (2 * Math.PI * (turns - Math.round(turns))) / halfArc;
    const room = outer[k] - inner[k] - 2 * THINNEST_WALL;
    const thickness = Math.min(Math.min(room, THICKEST_CALCIUM) * fill, 1.5 * halfArc * (inner[k] + 0.5));
    const half = (thickness * Math.sqrt(Math.max(0, 1 - along * along * along * along))) / 2;
    if (2 * half < THINNEST_CALCIUM) continue;
    const middle = inner[k] + THINNEST_WALL + thickness / 2 + depth * (room - thickness);
    ends[2 * k] = middle - half;
    ends[2 * k + 1] = middle + half;
  }
  return ends;
}

function drawMain({ lumen, outer, deposits }: SlicePlan, labels: Uint8Array): void {
  const [inner, outside] = [radii(lumen), radii(outer)];
  const [shiftX, shiftY] = [outer.x - lumen.x, outer.y - lumen.y];
  for (let k = 0; k < BEARINGS; k++) {
    const along = shiftX * WAVES[0][k] + shiftY * WAVES[1][k];
    const across = shiftY * WAVES[0][k] - shiftX * WAVES[1][k];
    const reach = along + Math.sqrt(Math.max(0, outside[k] * outside[k] - across * across));
    outside[k] = Math.max(reach, inner[k] + THINNEST_WALL);
  }
  const bands = deposits.filter(({ halfArc }) => halfArc > 0).map((deposit) => band(deposit, inner, outside));
  let [surelyLumen, surelyOutside] = [Infinity, 0];
  for (let k = 0; k < BEARINGS; k++) {
    if (inner[k] < surelyLumen) surelyLumen = inner[k];
    if (outside[k] > surelyOutside) surelyOutside = outside[k];
  }
  const middle = lumen.x / STEP + (SIDE - 1) / 2;
  for (let j = 0; j < SIDE; j++) {
    const y = coordinate(j) - lumen.y;
    if (Math.abs(y) > surelyOutside) continue;
    const halfChord = Math.sqrt(surelyOutside * surelyOutside - y * y) / STEP;
    const last = Math.min(SIDE - 1, middle + halfChord) | 0;
    for (let i = Math.max(0, middle - halfChord) | 0; i <= last; i++) {
      const x = coordinate(i) - lumen.x;
      const distance = Math.sqrt(x * x + y * y);
      const k = distance < surelyLumen ? 0 : bearingOf(x, y);
      if (distance > outside[k]) continue;
      let label = distance < inner[k] ? LUMEN : WALL;
      for (let each = 0; each < bands.length; each++)
        if (distance > bands[each][2 * k] && distance < bands[each][2 * k + 1]) label = CALCIUM;
      labels[i + SIDE * j] = label;
    }
  }
}

function drawTube({ start, axis, radius, rootRadius, wall }: Tube, height: number, labels: Uint8Array): void {
  const z = height - start[2];
  if (z < -2 || z * Math.hypot(axis[0], axis[1]) > 7.5 * axis[2] + 1.5) return;
  for (let j = 0; j < SIDE; j++)
    for (let i = 0; i < SIDE; i++) {
      const x = coordinate(i) - start[0];
      const y = coordinate(j) - start[1];
      const along = Math.max(0, x * axis[0] + y * axis[1] + z * axis[2]);
      const squared = x * x + y * y + z * z - along * along;
      if (squared > 2.25) continue;
      const beyond =
        Math.sqrt(Math.max(squared, 0)) - rootRadius - (radius - rootRadius) * clamp(along / ROOT_LENGTH, 0, 1);
      if (beyond < 0) labels[i + SIDE * j] = LUMEN;
      else if (beyond < wall && labels[i + SIDE * j] !== LUMEN) labels[i + SIDE * j] = WALL;
    }
}

/** The plans are of neighbouring slices. */
export function drawSlices(plans: SlicePlan[]): Uint8Array {
  const labels = new Uint8Array(plans.length * SIDE ** 2);
  plans.forEach((plan, index) => {
    const slice = labels.subarray(index * SIDE ** 2, (index + 1) * SIDE ** 2);
    drawMain(plan, slice);
    for (const tube of plan.tubes) drawTube(tube, plan.z, slice);
  });
  seal(vesselVolume(labels));
  return labels;
}
