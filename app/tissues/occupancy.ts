// Runs the network over points of a body, and over all its voxels from coarse to fine.
import type { LabelVolume } from '../asset/volume-schema.ts';
import type { Network } from '../diffusion/network.ts';
import { breathe, type JobControl } from '../job.ts';
import type { BodyField } from './body-field.ts';
import { BONE, CLASSES, FEATURES, LEGEND, LUNG } from './tissues.ts';

/** Small enough for the network's layers to stay in the cache. */
const BATCH = 2048;
const BATCHES_A_BREATH = 16;
/** Out of 255: the lead that all the coarse voxels round a fine one must have for it to take their label unasked. */
const SURE = 235;

interface Query {
  count: number;
  /** Writes the features of a point, or gives false if it is outside. */
  describe(index: number, out: Float32Array, at: number): boolean;
  /** Hears the chances of `CLASSES`, from `at` on, and whether the point is near the skeleton. */
  take(index: number, chances: Float32Array, at: number, isRigid: boolean): void;
}

export async function ask(network: Network, query: Query, pause?: (fraction: number) => Promise<void>): Promise<void> {
  const [width, rigid] = [FEATURES.length, FEATURES.indexOf('rigid')];
  const [features, asked] = [new Float32Array(BATCH * width), new Uint32Array(BATCH)];
  for (let next = 0, batch = 0; next < query.count; batch++) {
    if (batch % BATCHES_A_BREATH === 0) await pause?.(next / query.count);
    let size = 0;
    for (; size < BATCH && next < query.count; next++)
      if (query.describe(next, features, size * width)) asked[size++] = next;
    if (!size) return;
    const { chances } = await network.run({
      features: { shape: [size, width], data: features.subarray(0, size * width) },
    });
    for (let i = 0; i < size; i++)
      query.take(asked[i], chances.data, i * CLASSES.length, features[i * width + rigid] > 0);
  }
}

/** Of a point inside the skin. */
export function labelOf(chances: Float32Array, at: number): number {
  let best = 0;
  for (let k = 1; k < CLASSES.length; k++) if (chances[at + k] > chances[at + best]) best = k;
  return best || LUNG;
}

function leadOf(chances: Float32Array, at: number, label: number): number {
  let second = 0;
  for (let k = 0; k < CLASSES.length; k++) if (k !== label % LUNG) second = Math.max(second, chances[at + k]);
  return chances[at + (label % LUNG)] - second;
}

export interface Occupancy {
  volume: LabelVolume;
  /** Out of 255: by how much each voxel's tissue is likelier than the next. */
  leads: Uint8Array;
}

/** Every other voxel along each axis is asked first, and the rest only where those leave any doubt. */
export async function occupancyOf(network: Network, field: BodyField, control: JobControl = {}): Promise<Occupancy> {
  const {
    grid,
    skin: { depths },
  } = field;
  const [[nx, ny, nz], [ox, oy, oz], [pitch]] = [grid.counts, grid.origin, grid.spacing];
  const [labels, leads, settled] = [0, 1, 2].map(() => new Uint8Array(depths.length));
  const label = (voxels: number[], from: number, to: number): Promise<void> =>
    ask(
      network,
      {
        count: voxels.length,
        describe(index, out, at) {
          const row = Math.floor(voxels[index] / nx);
          return field.describe(
            ox + pitch * (voxels[index] % nx),
            oy + pitch * (row % ny),
            oz + pitch * Math.floor(row / ny),
            out,
            at,
          );
        },
        take(index, chances, at, isRigid) {
          const [voxel, found] = [voxels[index], labelOf(chances, at)];
          labels[voxel] = found;
          leads[voxel] = 255 * leadOf(chances, at, found);
          // A thin bone can pass between two voxels that are sure of lean.
          if (leads[voxel] >= SURE && (!isRigid || found === BONE)) settled[voxel] = found;
        },
      },
      (fraction) => breathe(control, { stage: 'Finding tissues', fraction: from + fraction * (to - from) }),
    );

  const [coarse, fine] = [[] as number[], [] as number[]];
  for (let z = 0; z < nz; z += 2)
    for (let y = 0; y < ny; y += 2)
      for (let x = 0, at = nx * (y + ny * z); x < nx; x += 2) if (depths[at + x] > 0) coarse.push(at + x);
  await label(coarse, 0.3, 0.4);
  for (let z = 0, at = 0; z < nz; z++)
    for (let y = 0; y < ny; y++)
      for (let x = 0; x < nx; x++, at++) {
        if (depths[at] <= 0 || labels[at]) continue;
        const across = x & 1;
        const back = (y & 1) * nx;
        const up = (z & 1) * nx * ny;
        let agreed = settled[at - across - back - up];
        for (let corner = 1; agreed && corner < 8; corner++)
          if (
            settled[at + (corner & 1 ? across : -across) + (corner & 2 ? back : -back) + (corner & 4 ? up : -up)] !==
            agreed
          )
            agreed = 0;
        labels[at] = agreed;
        if (agreed) leads[at] = 255;
        else fine.push(at);
      }
  await label(fine, 0.4, 0.8);
  return { volume: { name: 'tissues', ...grid, labels, legend: LEGEND }, leads };
}
