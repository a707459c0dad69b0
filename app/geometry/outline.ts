// The measurements that a solid's mesh and its colliders share, clamped to what fits in the solid's size.
import type { Solid } from '../asset/schema.ts';
import { add, scale, type Vec3 } from './vector.ts';

export type PrismSolid = Extract<Solid, { taper: number }>;

export interface Prism {
  half: Vec3;
  elliptic: boolean;
  corner: number;
  bevel: number;
  taper: number;
  /** Zero unless the prism is a tube. Measured across Z, so that the rims of stacked tubes meet. */
  wall: number;
}

export interface OutlinePoint {
  position: Vec3;
  normal: Vec3;
}

/** The share of a tube's half width that its wall may take, so that a bore always remains. */
const THICKEST_WALL = 0.98;

export function prismOf(solid: PrismSolid): Prism {
  const half = scale(solid.size, 0.5);
  const narrow = Math.min(half[0], half[1]);
  const wall = solid.kind === 'tube' ? Math.min(solid.wall, THICKEST_WALL * narrow) : 0;
  const taper = Math.min(1, Math.max(solid.taper, wall / (THICKEST_WALL * narrow)));
  const bevel = Math.min(solid.bevel, wall ? wall / 2 : narrow, taper < 1 ? half[2] / 2 : half[2]);
  const elliptic = solid.kind === 'cylinder';
  const corner = elliptic ? narrow : Math.min(Math.max(solid.corner, bevel), narrow);
  return { half, elliptic, corner, bevel, taper, wall };
}

const sineOf = (step: number, steps: number): number => (step === steps ? 1 : Math.sin((step * Math.PI) / (2 * steps)));

/** Cosine and sine of `step` of `steps` through a quarter turn, exact at both ends so that seams close. */
export function quarterTurn(step: number, steps: number): [number, number] {
  return [sineOf(steps - step, steps), sineOf(step, steps)];
}

const QUADRANTS = [
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
] as const;

/**
 * The prism's outline at height `z`, scaled to `width` and then moved in by `inset`, anticlockwise. Every corner has
 * `steps + 1` points, which coincide where it is sharp.
 */
export function outlineOf(prism: Prism, steps: number, z: number, width: number, inset = 0): OutlinePoint[] {
  const [hx, hy] = [Math.max(prism.half[0] * width - inset, 0), Math.max(prism.half[1] * width - inset, 0)];
  const radius = Math.min(Math.max(Math.max(prism.corner * width, prism.bevel) - inset, 0), hx, hy);
  const [rx, ry] = prism.elliptic ? [hx, hy] : [radius, radius];
  const [squashX, squashY] = prism.elliptic ? [prism.half[1], prism.half[0]] : [1, 1];
  const points: OutlinePoint[] = [];
  for (const [sx, sy] of QUADRANTS) {
    for (let step = 0; step <= steps; step++) {
      const [cos, sin] = quarterTurn(sx === sy ? step : steps - step, steps);
      const norm = Math.sqrt((squashX * cos) ** 2 + (squashY * sin) ** 2);
      points.push({
        position: [sx * (hx - rx * (1 - cos)), sy * (hy - ry * (1 - sin)), z],
        normal: [(sx * squashX * cos) / norm, (sy * squashY * sin) / norm, 0],
      });
    }
  }
  return points;
}

/** How much wider than tall, or taller than wide, the bend of a bow may be. Beyond that it gets a straight run. */
const LONGEST_BEND = 1.6;

export interface Bow {
  /** Half the rod's thickness in the bow's plane. Less than across it only where a round rod could not bend. */
  radius: number;
  /** The centre line of the +X half at an angle through the bend: 0 at the top of the leg, π/2 at the crown. */
  bend: (cos: number, sin: number) => OutlinePoint;
  foot: OutlinePoint;
}

export function bowOf([width, thickness, height]: Vec3): Bow {
  const radius = Math.min(thickness / 2, Math.min(width / 2, height) / (1 + LONGEST_BEND));
  const [reach, rise] = [width / 2 - radius, height - radius];
  const [rx, rz] = [Math.min(reach, LONGEST_BEND * rise), Math.min(rise, LONGEST_BEND * reach)];
  const bend = (cos: number, sin: number): OutlinePoint => ({
    position: [reach - rx * (1 - cos), 0, rise - rz * (1 - sin) - height / 2],
    normal: scale([rz * cos, 0, rx * sin], 1 / Math.hypot(rz * cos, rx * sin)),
  });
  return { radius, bend, foot: { position: [reach, 0, -height / 2], normal: [1, 0, 0] } };
}

export const mirrorX = ([x, y, z]: Vec3): Vec3 => [0 - x, y, z];

/** The point `out` along a station's normal and `across` along Y. */
export function offsetFrom({ position, normal }: OutlinePoint, out: number, across: number): Vec3 {
  return add(position, [normal[0] * out, across, normal[2] * out]);
}
