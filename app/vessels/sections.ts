// Each slice as intravascular ultrasound reads it: rays from the middle of the main lumen, with branches left out.
import { DEGREE } from '../geometry/vector.ts';
import { BACKGROUND, CALCIUM, LUMEN, MM, type Labels } from './grid.ts';
import type { LumenTree } from './lumen-tree.ts';
import { eachVoxel, type Patch } from './patches.ts';

export interface Ray {
  /** How far it runs to the end of the lumen, and to the outside of the wall. */
  lumen: number;
  outer: number;
  calcium: boolean;
  nearBranch: boolean;
}

export interface Section {
  /** In metres from the first voxel's centre. Undefined, with no rays, where there is no lumen. */
  centre?: [number, number];
  lumenArea: number;
  calciumArea: number;
  rays: Ray[];
}

const RAYS = 90;
const HEADINGS = Array.from({ length: RAYS }, (_, ray) => ((ray + 0.5) * 2 * Math.PI) / RAYS);
const [COS, SIN] = [HEADINGS.map(Math.cos), HEADINGS.map(Math.sin)];
/** How far a branch's mouth reaches back from its fork, and its wall on from its lumen. */
const [MOUTH, SHOULDER] = [3.4 * MM, 0.8 * MM];
const SECTOR = Math.cos(62 * DEGREE);

const inSector = (directions: number[], x: number, y: number): boolean =>
  directions.some((direction) => x * Math.cos(direction) + y * Math.sin(direction) > SECTOR * Math.sqrt(x * x + y * y));

function castRays(volume: Labels, slice: number, [x, y]: [number, number], branches: number[]): Ray[] {
  const { counts, spacing, labels } = volume;
  const [nx, ny] = counts;
  const step = Math.min(spacing[0], spacing[1]) / 2;
  const [first, startX, startY] = [slice * nx * ny, x / spacing[0] + 0.5, y / spacing[1] + 0.5];
  return HEADINGS.map((_, ray) => {
    const strideX = (COS[ray] * step) / spacing[0];
    const strideY = (SIN[ray] * step) / spacing[1];
    let lumen = 0;
    let outer = 0;
    let calcium = false;
    for (; ; outer++) {
      const u = startX + (outer + 0.5) * strideX;
      const v = startY + (outer + 0.5) * strideY;
      if (u < 0 || v < 0 || u >= nx || v >= ny) break;
      const label = labels[first + (u | 0) + nx * (v | 0)];
      if (label === BACKGROUND) break;
      if (label === LUMEN && lumen === outer) lumen++;
      calcium ||= label === CALCIUM;
    }
    const nearBranch = branches.length > 0 && inSector(branches, COS[ray], SIN[ray]);
    return { lumen: lumen * step, outer: outer * step, calcium, nearBranch };
  });
}

/** Where the main lumen opens into a branch, a circle through the rest of its rim closes it. */
function closeMouth(
  volume: Labels,
  patch: Patch,
  guess: [number, number],
  branches: number[],
): { centre: [number, number]; count: number } {
  let [x, y] = guess;
  let radius = 0;
  for (let round = 0; round < 2; round++) {
    const rays = castRays(volume, patch.slice, [x, y], branches);
    const rim = [...rays.keys()].filter((ray) => !rays[ray].nearBranch);
    let [shiftX, shiftY] = [0, 0];
    // Gauss-Seidel on the least squares of radius + shiftX·cos + shiftY·sin, damped for a rim that is mostly mouth.
    for (let sweep = 0; sweep < 8; sweep++) {
      const pull = (basis: (ray: number) => number): number =>
        rim.reduce((sum, k) => sum + basis(k) * (rays[k].lumen - radius - shiftX * COS[k] - shiftY * SIN[k]), 0) /
        rim.reduce((sum, k) => sum + basis(k) ** 2, 2);
      radius += pull(() => 1);
      shiftX += pull((ray) => COS[ray]);
      shiftY += pull((ray) => SIN[ray]);
    }
    [x, y] = [x + shiftX, y + shiftY];
  }
  const rimSquared = (1.02 * radius) ** 2;
  let count = 0;
  eachVoxel(patch, volume.spacing, [x, y], (across, up) => {
    if (across * across + up * up <= rimSquared || !inSector(branches, across, up)) count++;
  });
  return { centre: [x, y], count };
}

export function sectionsOf(volume: Labels, { main, offshoots }: LumenTree): Section[] {
  const { counts, spacing, labels } = volume;
  const [area, voxelArea] = [counts[0] * counts[1], spacing[0] * spacing[1]];
  const [mouth, shoulder] = [MOUTH, SHOULDER].map((length) => Math.ceil(length / spacing[2]));
  const nearby = main.map((_, slice) =>
    offshoots
      .filter(({ patches, forward }) => {
        const [from, to] = [patches[0].slice, patches[patches.length - 1].slice];
        return slice >= from - (forward ? mouth : shoulder) && slice <= to + (forward ? shoulder : mouth);
      })
      .map(({ direction }) => direction),
  );

  const lumens = main.map((patch) => patch && { centre: patch.centre, count: patch.size });
  // From the fork into the mouth, since each slice's centre is the first guess at the next one's.
  for (const { fork, forward } of offshoots.toSorted((a, b) => b.fork - a.fork))
    for (let step = 1, way = forward ? -1 : 1; step <= mouth; step++) {
      const slice = fork + way * step;
      const [patch, before] = [main[slice], lumens[slice - way]];
      if (patch && before) lumens[slice] = closeMouth(volume, patch, before.centre, nearby[slice]);
    }

  return lumens.map((lumen, slice) => {
    const row = labels.subarray(slice * area, (slice + 1) * area);
    let calcium = 0;
    for (let at = row.indexOf(CALCIUM); at >= 0; at = row.indexOf(CALCIUM, at))
      for (; row[at] === CALCIUM; at++) calcium++;
    return {
      centre: lumen?.centre,
      lumenArea: (lumen?.count ?? 0) * voxelArea,
      calciumArea: calcium * voxelArea,
      rays: lumen ? castRays(volume, slice, lumen.centre, nearby[slice]) : [],
    };
  });
}
