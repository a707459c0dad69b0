import type { Collider, Visual } from '../asset/schema.ts';
import { pointsOf } from './creased-mesh.ts';
import { hullOf } from './hull.ts';
import { bowOf, mirrorX, offsetFrom, outlineOf, prismOf, type OutlinePoint, type Prism } from './outline.ts';
import { DEGREE, identityPose, noRotation, scale, transform, type Vec3 } from './vector.ts';

/** A rounding up to this radius is treated as a sharp edge, which lies less than 2 mm outside it. */
const SLIGHT = 0.004;
/** The share of a tube's wall that its segments may give up to stay out of the bore. */
const SPARE_WALL = 0.7;

const box = (size: Vec3, position: Vec3 = [0, 0, 0]): Collider => ({
  position,
  rotation: noRotation(),
  geometry: { kind: 'box', size },
});

const hull = (points: Vec3[]): Collider => ({ ...identityPose(), geometry: { kind: 'hull', points } });
const alike = (a: number, b: number): boolean => Math.abs(a - b) <= 0.02 * Math.max(a, b);
const apart = (a: Vec3, b: Vec3, gap: number): boolean => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) > gap;

/** The indices of the points of a loop that lie more than `gap` from the next. */
function distinct(loop: OutlinePoint[], gap: number): number[] {
  const kept = [...loop.keys()].filter((i) => apart(loop[i].position, loop[(i + 1) % loop.length].position, gap));
  return kept.length ? kept : [0];
}

const sharpened = (prism: Prism): Prism => ({ ...prism, corner: 0, bevel: 0 });

function filledPrism(prism: Prism): Collider {
  const { half, taper, corner, elliptic } = prism;
  const narrow = Math.min(half[0], half[1]);
  const sharp = !elliptic && corner <= SLIGHT;
  if (taper === 1 && sharp) return box(scale(half, 2));
  if (taper === 1 && corner > 0.98 * narrow && alike(half[0], half[1])) {
    return { ...identityPose(), geometry: { kind: 'cylinder', radius: narrow, length: 2 * half[2] } };
  }
  const ring = (z: number, width: number, inset = 0): Vec3[] => {
    const loop = outlineOf(sharp ? sharpened(prism) : prism, corner > 0.5 * narrow && !sharp ? 4 : 2, z, width, inset);
    return distinct(loop, 1e-9).map((i) => loop[i].position);
  };
  const [top, bevel] = [half[2], prism.bevel];
  if (bevel <= SLIGHT) return hull([...ring(-top, 1), ...ring(top, taper)]);
  // One chamfer stands for each rounded edge, cutting about as much as it adds.
  const cut = 0.7 * bevel;
  const shoulder = Math.min(1, taper + ((1 - taper) * cut) / (2 * top - bevel));
  return hull([...ring(-top, 1, cut), ...ring(cut - top, 1), ...ring(top - cut, shoulder), ...ring(top, taper, cut)]);
}

function frame({ half: [x, y, z], wall }: Prism): Collider[] {
  return [1, -1].flatMap((sign) => [
    box([wall, 2 * y, 2 * z], [sign * (x - wall / 2), 0, 0]),
    box([2 * (x - wall), wall, 2 * z], [0, sign * (y - wall / 2), 0]),
  ]);
}

function tubeSegments(tube: Prism): Collider[] {
  const { half, taper, wall, corner } = tube;
  const narrow = Math.min(half[0], half[1]);
  const sharp = corner <= Math.min(SLIGHT, narrow / 2);
  if (sharp && taper === 1) return frame(tube);
  const prism = sharp ? sharpened(tube) : tube;
  const round = corner > 0.98 * Math.max(half[0], half[1]);
  const steps = round ? 4 : corner > 0.02 || corner > narrow / 2 ? 3 : 2;
  const rim = (z: number, width: number): OutlinePoint[][] => {
    // Chords cut across the bore, so their ends move out into the wall until their middles clear it.
    const bore = Math.max(prism.corner * width - wall, 0);
    const relief = Math.min(bore * (1 / Math.cos(Math.PI / 4 / steps) - 1), SPARE_WALL * wall);
    return [outlineOf(prism, steps, z, width), outlineOf(prism, steps, z, width, wall - relief)];
  };
  const loops = [...rim(-half[2], 1), ...rim(half[2], taper)];
  const joints = distinct(loops[0], sharp ? 1e-9 : Math.min(0.05 * narrow, 0.1 * corner));
  return joints.map((from, i) => {
    const to = joints[(i + 1) % joints.length];
    return hull(loops.flatMap((loop) => [loop[from].position, loop[to].position]));
  });
}

function ellipsoid([x, y, z]: Vec3): Collider {
  if (alike(x, y) && alike(y, z)) {
    return { ...identityPose(), geometry: { kind: 'sphere', radius: Math.min(x, y, z) / 2 } };
  }
  const ring = (latitude: number, count: number): Vec3[] =>
    Array.from({ length: count }, (_, i) => {
      const [around, radius] = [(2 * Math.PI * i) / count, Math.cos(latitude * DEGREE) / 2];
      return [x * radius * Math.cos(around), y * radius * Math.sin(around), (z / 2) * Math.sin(latitude * DEGREE)];
    });
  return hull([ring(-90, 1), ring(-60, 6), ring(-30, 8), ring(0, 12), ring(30, 8), ring(60, 6), ring(90, 1)].flat());
}

function bowPieces(size: Vec3): Collider[] {
  const { radius, bend, foot } = bowOf(size);
  const edge = (station: OutlinePoint, out: number): Vec3[] =>
    [1, -1].map((side) => offsetFrom(station, out, (side * size[1]) / 2));
  const section = (station: OutlinePoint): Vec3[] => [...edge(station, radius), ...edge(station, -radius)];
  const [knee, low, high, crown] = [0, 36, 72, 90].map((angle) =>
    bend(Math.cos(angle * DEGREE), Math.sin(angle * DEGREE)),
  );
  const leg = knee.position[2] > foot.position[2] + 1e-9 ? edge(knee, radius) : [];
  const right = [
    [...section(foot), ...leg, ...section(low)],
    [...section(low), ...section(high)],
  ];
  const top = [...section(high), ...edge(crown, radius)];
  const left = right.map((piece) => piece.map(mirrorX)).reverse();
  return [...right, [...top, ...top.map(mirrorX)], ...left].map(hull);
}

function piecesOf(geometry: Visual['geometry']): Collider[] {
  switch (geometry.kind) {
    case 'mesh':
      return geometry.indices.length ? [hull(hullOf(pointsOf(geometry.positions)).points)] : [];
    case 'ellipsoid':
      return [ellipsoid(geometry.size)];
    case 'arc':
      return bowPieces(geometry.size);
    case 'tube':
      return tubeSegments(prismOf(geometry));
    default:
      return [filledPrism(prismOf(geometry))];
  }
}

/**
 * A few convex pieces that stand for a visual, in the frame that its pose is given in. They touch each other, keep a
 * solid's cavity and stay inside its `size`. A mesh gets its hull.
 */
export function collidersOf(visual: Visual): Collider[] {
  return piecesOf(visual.geometry).map(({ position, geometry }) => ({
    position: transform(visual, position),
    rotation: [...visual.rotation],
    geometry,
  }));
}
