// Single slices for the autoencoder. Many are pushed far past the teacher's ranges, so that real arteries survive it.
import { Random } from '../../../app/random.ts';
import { BLOCK, countBlocks, isInShape, LATENT_WIDTH } from '../../../app/vessels/fields.ts';
import { LENGTH, MM, PITCH, SIDE, TISSUES } from '../../../app/vessels/grid.ts';
import type { Dataset } from '../datasets.ts';
import { ArrayFiles } from './array-files.ts';
import { drawSlices, type Outline, type SlicePlan } from './draw-slices.ts';
import { drawArtery } from './teacher.ts';

const HALF = SIDE / 2;
/** Depths are stored for every other voxel, in steps of this share of a voxel. */
const DEPTH_STEP = 1 / 16;
const REACH = 7;
const WILD_SHARE = 0.3;

/** Branches and calcium are rare among slices, and the hardest to draw. */
function choosePlan(seed: number, random: Random): SlicePlan {
  const { branches, plan } = drawArtery(seed);
  if (branches.length && random.chance(0.35)) {
    const { at, angle } = random.pick(branches);
    return plan((at * LENGTH) / MM + random.between(0, 5.5) / Math.tan(angle));
  }
  for (let tries = random.chance(0.7) ? 8 : 1; ;) {
    const slice = plan(random.between(0, LENGTH / MM));
    if (--tries === 0 || slice.deposits.some(({ halfArc }) => halfArc > 0)) return slice;
  }
}

function distort(plan: SlicePlan, random: Random): SlicePlan {
  const wildness = random.next();
  const size = Math.min(random.between(0.75, 1.4), 3.2 / plan.outer.radius);
  const [x, y] = random.normals(2).map((each) => 0.55 * each * wildness);
  const wobble = (): number[] =>
    [0.14, 0.045, 0.025, 0.012].flatMap((height) => random.normals(2).map((each) => each * height * wildness));
  const shared = wobble();
  const move = (outline: Outline): Outline => ({
    x: outline.x * size + x,
    y: outline.y * size + y,
    radius: outline.radius * size,
    shape: wobble().map((own, term) => (outline.shape[term] ?? 0) + 0.8 * shared[term] + 0.5 * own),
  });
  return {
    ...plan,
    lumen: move(plan.lumen),
    outer: move(plan.outer),
    tubes: plan.tubes.map((tube) => ({
      ...tube,
      start: [tube.start[0] * size + x, tube.start[1] * size + y, tube.start[2]],
    })),
  };
}

/** Only the band about each outline matters, which makes this much faster than a whole distance transform. */
function depthsIn(shape: Uint8Array): Int8Array {
  const squared = new Float32Array(HALF * HALF).fill(REACH * REACH);
  const spread = (edgeX: number, edgeY: number): void => {
    for (let y = Math.max(0, Math.ceil((edgeY - REACH) / 2)); y < HALF && 2 * y < edgeY + REACH; y++)
      for (let x = Math.max(0, Math.ceil((edgeX - REACH) / 2)); x < HALF && 2 * x < edgeX + REACH; x++) {
        const each = (2 * x - edgeX) * (2 * x - edgeX) + (2 * y - edgeY) * (2 * y - edgeY);
        if (each < squared[y * HALF + x]) squared[y * HALF + x] = each;
      }
  };
  for (let y = 0, at = 0; y < SIDE; y++)
    for (let x = 0; x < SIDE; x++, at++) {
      if (x && shape[at] !== shape[at - 1]) spread(x - 0.5, y);
      if (y && shape[at] !== shape[at - SIDE]) spread(x, y - 0.5);
    }
  const depths = new Int8Array(squared.length);
  for (let y = 0, at = 0; y < HALF; y++)
    for (let x = 0; x < HALF; x++, at++)
      depths[at] = (shape[2 * (y * SIDE + x)] ? 1 : -1) * Math.round(Math.sqrt(squared[at]) / DEPTH_STEP);
  return depths;
}

function depthsOf(labels: Uint8Array): Int8Array {
  const depths = new Int8Array(TISSUES.length * HALF * HALF);
  const shape = new Uint8Array(labels.length);
  TISSUES.forEach((tissue, channel) => {
    const inside = [0, 1, 2, 3].map((label) => Number(isInShape(tissue, label)));
    for (let at = 0; at < shape.length; at++) shape[at] = inside[labels[at]];
    depths.set(depthsIn(shape), channel * HALF * HALF);
  });
  return depths;
}

export const sliceData: Dataset<string> = {
  count: 40_000,
  open(folder) {
    const files = new ArrayFiles(folder, ['blocks', 'depths']);
    return {
      add(seed) {
        const random = new Random(seed, 2);
        const plan = choosePlan(seed, random);
        const labels = drawSlices([random.chance(WILD_SHARE) ? distort(plan, random) : plan]);
        files.add({ blocks: countBlocks(labels), depths: depthsOf(labels) });
      },
      finish: () =>
        files.finish({
          depthStep: DEPTH_STEP,
          encoding: { tissues: TISSUES, side: SIDE, pitch: PITCH, block: BLOCK, latentWidth: LATENT_WIDTH },
        }),
    };
  },
};
