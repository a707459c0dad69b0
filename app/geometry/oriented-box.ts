// The smallest box around points, at any angle.
import { rotationOfAxes } from './frames.ts';
import { hullOf } from './hull.ts';
import {
  add,
  AXES,
  cross,
  dot,
  length,
  mainAxis,
  normalize,
  scale,
  subtract,
  unit,
  vec3,
  type Axis,
  type Pose,
  type Vec3,
} from './vector.ts';

export interface OrientedBox extends Pose {
  size: Vec3;
}

type Frame = [Vec3, Vec3, Vec3];
type Vec2 = [number, number];

/** A turned box is taken only if its volume is under this share of the upright one's. */
const CLEARLY_SMALLER = 0.8;
/** Added to every side while comparing, as a share of the longest, so that flat shapes compare by area. */
const PADDING = 0.005;
/** The least side of a box, in metres. */
const THINNEST = 0.0001;
const [MOST_POINTS, MOST_FACES] = [200, 24];

const UPRIGHT: Frame = [unit(0), unit(1), unit(2)];

function spanAlong(points: Vec3[], direction: Vec3): Vec2 {
  let [low, high] = [Infinity, -Infinity];
  for (const point of points) {
    const value = dot(point, direction);
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

const sizeIn = (points: Vec3[], frame: Frame): Vec3 => vec3((k) => spanAlong(points, frame[k]).reduce((a, b) => b - a));

/** At most 200 of the points: those that reach farthest in directions spread over the sphere. */
export function outermost(points: Vec3[]): Vec3[] {
  if (points.length <= MOST_POINTS) return points;
  const kept = new Set<Vec3>();
  for (let i = 0; i < MOST_POINTS / 2; i++) {
    const z = (2 * i + 1) / MOST_POINTS;
    const [radius, angle] = [Math.sqrt(1 - z * z), i * Math.PI * (3 - Math.sqrt(5))];
    const [x, y] = [radius * Math.cos(angle), radius * Math.sin(angle)];
    let [lowest, highest, low, high] = [points[0], points[0], Infinity, -Infinity];
    for (const point of points) {
      const value = x * point[0] + y * point[1] + z * point[2];
      if (value < low) [lowest, low] = [point, value];
      if (value > high) [highest, high] = [point, value];
    }
    kept.add(lowest).add(highest);
  }
  return [...kept];
}

/** The normals of the hull's largest flat faces. The smallest box nearly always lies flush with one. */
function mainNormals({ points, indices }: ReturnType<typeof hullOf>): Vec3[] {
  const faces = new Map<string, Vec3>();
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => points[indices[at + k]]);
    const area = cross(subtract(b, a), subtract(c, a));
    if (!length(area)) continue;
    const facing = scale(area, Math.sign(area[mainAxis(area)]));
    const key = normalize(facing)
      .map((value) => Math.round(1000 * value))
      .join();
    faces.set(key, add(faces.get(key) ?? [0, 0, 0], facing));
  }
  return [...faces.values()]
    .sort((a, b) => length(b) - length(a))
    .slice(0, MOST_FACES)
    .map(normalize);
}

function outlineOf(points: Vec2[]): Vec2[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [sorted, sorted.toReversed()].flatMap((run) => {
    const chain: Vec2[] = [];
    for (const point of run) {
      while (chain.length > 1) {
        const [a, b] = [chain[chain.length - 2], chain[chain.length - 1]];
        if ((b[0] - a[0]) * (point[1] - a[1]) > (b[1] - a[1]) * (point[0] - a[0])) break;
        chain.pop();
      }
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}

/** The best frame that has this axis. The smallest rectangle around an outline lies along one of its edges. */
function frameAbout(points: Vec3[], normal: Vec3, padding: number): Frame {
  const u = normalize(cross(normal, unit(((mainAxis(normal) + 1) % 3) as Axis)));
  const v = cross(normal, u);
  const outline = outlineOf(points.map((point) => [dot(point, u), dot(point, v)]));
  const flat = outline.map(([x, y]): Vec3 => [x, y, 0]);
  let [best, least] = [u, Infinity];
  flat.forEach((corner, i) => {
    const edge = subtract(flat[(i + 1) % flat.length], corner);
    if (length(edge) < 1e-12) return;
    const [x, y] = normalize(edge);
    const [[left, right], [low, high]] = [spanAlong(flat, [x, y, 0]), spanAlong(flat, [-y, x, 0])];
    const area = (right - left + padding) * (high - low + padding);
    if (area < least) [best, least] = [add(scale(u, x), scale(v, y)), area];
  });
  return [best, cross(normal, best), normal];
}

/** Of the 24 frames that give the same box, the one that is turned least. */
function leastTurned(frame: Frame): Frame {
  const directions = frame.flatMap((axis) => [axis, scale(axis, -1)]);
  const frames = directions.flatMap((x) =>
    directions.filter((y) => Math.abs(dot(x, y)) < 0.5).map((y): Frame => [x, y, cross(x, y)]),
  );
  const trace = ([x, y, z]: Frame): number => x[0] + y[1] + z[2];
  return frames.reduce((best, each) => (trace(each) > trace(best) + 1e-9 ? each : best));
}

function boxIn(points: Vec3[], frame: Frame): OrientedBox {
  const spans = frame.map((axis) => spanAlong(points, axis));
  return {
    position: AXES.map((k) => scale(frame[k], (spans[k][0] + spans[k][1]) / 2)).reduce(add),
    rotation: rotationOfAxes(frame[0], frame[1]),
    size: vec3((k) => Math.max(spans[k][1] - spans[k][0], THINNEST)),
  };
}

/**
 * The box of least volume around at least one point, in the points' frame. It keeps that frame's axes, or failing that
 * one of them, unless turning makes it clearly smaller. No side is under 0.1 mm.
 */
export function minimumVolumeBox(points: Vec3[]): OrientedBox {
  const padding = PADDING * Math.max(...sizeIn(points, UPRIGHT));
  if (padding < PADDING * THINNEST) return boxIn(points, UPRIGHT);
  const hull = hullOf(outermost(points));
  const volumeOf = (cloud: Vec3[], frame: Frame): number =>
    sizeIn(cloud, frame).reduce((volume, side) => volume * (side + padding), 1);
  const bestAbout = (normals: Vec3[]): Frame =>
    normals
      .map((normal) => frameAbout(hull.points, normal, padding))
      .map((frame) => ({ frame, volume: volumeOf(hull.points, frame) }))
      .reduce((best, each) => (each.volume < best.volume ? each : best)).frame;
  let turned = bestAbout([...UPRIGHT, ...mainNormals(hull)]);
  for (let round = 0; round < 2; round++) turned = bestAbout(turned);
  const least = volumeOf(points, turned);
  if (least >= CLEARLY_SMALLER * volumeOf(points, UPRIGHT)) return boxIn(points, UPRIGHT);
  const swivelled = bestAbout(UPRIGHT);
  return boxIn(points, leastTurned(least >= 0.98 * volumeOf(points, swivelled) ? swivelled : turned));
}
