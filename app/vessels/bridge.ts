// Narrow channels that carry the lumen on where it breaks off.
import { LUMEN, MM, type Labels } from './grid.ts';
import { lumenTree } from './lumen-tree.ts';
import { piecesOfLabel, voxelsIn, type Patch } from './patches.ts';

type Put = (voxel: number, label: number) => void;
type Spot = Pick<Patch, 'slice' | 'centre'>;

const CHANNEL_RADIUS = 0.28 * MM;
/** A piece of lumen that is smaller, or farther from the rest, is no branch that was cut off. */
const [SMALLEST_BRANCH, WIDEST_GAP] = [0.15 * MM ** 3, 1.2 * MM];

/** In each slice it runs to where it starts in the next, so it is unbroken on any grid. */
function carve({ counts: [nx, ny], spacing: [dx, dy] }: Labels, from: Spot, to: Spot, put: Put): void {
  const radius = Math.max(CHANNEL_RADIUS, dx, dy);
  const [shiftX, shiftY] = [to.centre[0] - from.centre[0], to.centre[1] - from.centre[1]];
  const slices = Math.abs(to.slice - from.slice) + 1;
  const steps = Math.ceil(Math.hypot(shiftX, shiftY) / slices / (radius / 2)) || 1;
  for (let index = 0; index < slices; index++)
    for (let step = 0; step <= steps; step++) {
      const [slice, share] = [from.slice + index * Math.sign(to.slice - from.slice), (index + step / steps) / slices];
      const [x, y] = [from.centre[0] + share * shiftX, from.centre[1] + share * shiftY];
      for (let j = Math.max(0, Math.ceil((y - radius) / dy)); j < ny && j * dy <= y + radius; j++)
        for (let i = Math.max(0, Math.ceil((x - radius) / dx)); i < nx && i * dx <= x + radius; i++)
          if (Math.hypot(i * dx - x, j * dy - y) <= radius) put(i + nx * (j + ny * slice), LUMEN);
    }
}

/** Joins the main lumen from the first slice to the last. */
export function bridgeMain(volume: Labels, put: Put): void {
  const chain = lumenTree(volume).main.filter((patch) => patch !== undefined);
  if (!chain.length) return;
  const [first, last, end] = [chain[0], chain[chain.length - 1], volume.counts[2] - 1];
  if (first.slice > 0) carve(volume, first, { ...first, slice: 0 }, put);
  if (last.slice < end) carve(volume, last, { ...last, slice: end }, put);
  chain.forEach((patch, index) => {
    if (index && !patch.touching.has(chain[index - 1])) carve(volume, chain[index - 1], patch, put);
  });
}

/** Joins each branch that is cut off at its root to the patch of the largest lumen that comes nearest. */
export function bridgeBranches(volume: Labels, put: Put): void {
  const [dx, dy, dz] = volume.spacing;
  const [main = [], ...others] = piecesOfLabel(volume, LUMEN);
  const radiusOf = ({ size }: Patch): number => Math.sqrt((size * dx * dy) / Math.PI);
  const gap = (a: Patch, b: Patch): number => {
    const across = Math.hypot(a.centre[0] - b.centre[0], a.centre[1] - b.centre[1]) - radiusOf(a) - radiusOf(b);
    return Math.hypot(Math.max(across, 0), (a.slice - b.slice) * dz);
  };
  for (const piece of others.filter((each) => voxelsIn(each) * dx * dy * dz >= SMALLEST_BRANCH)) {
    let nearest = { width: WIDEST_GAP, ends: [] as Patch[] };
    for (const from of piece)
      for (const to of main) if (gap(from, to) < nearest.width) nearest = { width: gap(from, to), ends: [from, to] };
    if (nearest.ends.length) carve(volume, nearest.ends[0], nearest.ends[1], put);
  }
}
