// Clearing takes much off a trunk that limbs grow from. This fills what it left hollow.
import { distanceToSegment } from '../../geometry/segments.ts';
import { length, subtract, type Vec3 } from '../../geometry/vector.ts';
import { voxelCentre } from '../../geometry/voxel-grid.ts';
import { thicknessAt, type Solid } from '../binding/solid.ts';
import { middleOf, type Capsule } from './capsule.ts';
import { isClear, ROOM } from './clearing.ts';

/** The least radius, as a share of the character's size. */
const SMALLEST = 0.022;
/** A new capsule stands out of its body by at least this share of its radius. */
const LEAST_GAIN = 0.7;
/** Of the body's thickest capsule. Smaller ones would be warts. */
const LEAST_SHARE = 0.45;
const MOST_ADDED = 12;

interface Place {
  point: Vec3;
  depth: number;
  /** To each body's surface. */
  gaps: number[];
}

const gapTo = ({ from, to, radius }: Capsule, point: Vec3): number => distanceToSegment(from, to, point) - radius;

/** The largest ball there that belongs to the nearest body, and how far it stands out of that body. */
function ballAt(
  { point, depth, gaps }: Place,
  room: number,
): { point: Vec3; body: number; radius: number; gain: number } {
  const body = gaps.indexOf(Math.min(...gaps));
  const radius = gaps.reduce((most, gap, other) => (other === body ? most : Math.min(most, gap - room)), depth);
  return { point, body, radius, gain: gaps[body] < 0.8 * radius ? radius + gaps[body] : 0 };
}

export function withPadding(shapes: readonly Capsule[][], solid: Solid): Capsule[][] {
  const [result, least, room] = [shapes.map((own) => [...own]), SMALLEST * solid.size, ROOM * solid.size];
  const thickest = shapes.map((own) => Math.max(...own.map(({ radius }) => radius)));
  let places = Array.from(
    solid.voxels.filter((voxel) => solid.depths[voxel] > least),
    (voxel): Place => {
      const point = voxelCentre(solid.grid, voxel);
      const gaps = shapes.map((own) => own.reduce((gap, capsule) => Math.min(gap, gapTo(capsule, point)), Infinity));
      return { point, depth: thicknessAt(solid, point), gaps };
    },
  );
  for (let added = 0; added < MOST_ADDED; added++) {
    places = places.filter((place) => ballAt(place, room).radius >= least);
    const balls = places
      .map((place) => ballAt(place, room))
      .filter(({ body, radius, gain }) => gain >= LEAST_GAIN * radius && radius >= LEAST_SHARE * thickest[body]);
    if (!balls.length) break;
    const best = balls.reduce((a, b) => (b.gain * b.radius ** 2 > a.gain * a.radius ** 2 ? b : a));
    const [radius, others] = [0.92 * best.radius, result.filter((_, body) => body !== best.body).flat()];
    const capsule = balls
      .filter((ball) => ball.body === best.body && ball.radius >= radius)
      .sort((a, b) => length(subtract(b.point, best.point)) - length(subtract(a.point, best.point)))
      .map(({ point }) => ({ from: best.point, to: point, radius }))
      .find((each) => thicknessAt(solid, middleOf(each)) >= radius && isClear(each, others, room));
    if (!capsule) break;
    result[best.body].push(capsule);
    for (const { point, gaps } of places) gaps[best.body] = Math.min(gaps[best.body], gapTo(capsule, point));
  }
  return result;
}
