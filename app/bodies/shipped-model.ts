// Evaluates the conversion of MakeHuman's data that native-models/body holds. Its card gives the layout.
import { z } from 'zod';
import { readNpy, readNpz, type NumberArray, type Numbers } from '../formats/numpy.ts';
import { addScaled, standing } from './blend.ts';
import { valueOf, type BodyModel, type Shape } from './model.ts';
import { SKELETON } from './skeleton.ts';
import { BUILD_SLIDERS, LOCAL_SLIDERS, SLIDERS } from './sliders.ts';

const numbers = z.array(z.number()).min(2);
const settings = z.array(z.tuple([z.number(), z.number()])).min(2);

export const bodyManifestSchema = z.object({
  version: z.literal(1),
  arrays: z.string(),
  sha256: z.string(),
  ages: z.object({ years: numbers, maturity: numbers }),
  /** MakeHuman's height and weight settings for a typical body of each age. */
  typical: z.object({ years: numbers, female: settings, male: settings }),
  heaviest: z.number(),
  softening: z.number(),
  localStep: z.number().positive(),
  locals: z.array(z.object({ name: z.string() })),
});

export type BodyManifest = z.infer<typeof bodyManifestSchema>;

/** The model as it is stored, which is also how it travels to the page. */
export interface BodyModelFiles {
  manifest: BodyManifest;
  arrays: Uint8Array;
}

/** MakeHuman's own settings, each from 0 to 1 within the builds that its artists sculpted. */
export type Build = Record<'sex' | 'maturity' | 'muscle' | 'weight' | 'height' | 'proportions' | 'bust', number>;

/** How far one unit of the height slider moves MakeHuman's setting: about 40 cm in an adult. */
const HEIGHT_SPAN = 0.4;
const SOFTEST = 0.1;
/** At the same weight setting, more muscle only makes a body leaner. So it also goes this share of the way to heaviest. */
const BULKING = 0.35;
/** The ages between which the bust slider comes into effect. */
const GROWN = [16, 18];
const GRID = [
  ['sex', 2],
  ['maturity', 4],
  ['muscle', 3],
  ['weight', 3],
] as const;
const TERMS = 7;

function interpolate(x: number, knots: number[], values: number[]): number {
  const next = knots.findIndex((knot) => knot > x);
  if (next <= 0) return values[next ? values.length - 1 : 0];
  const share = (x - knots[next - 1]) / (knots[next] - knots[next - 1]);
  return values[next - 1] + share * (values[next] - values[next - 1]);
}

export function buildOf({ ages, typical, heaviest, softening }: BodyManifest, shape: Shape): Build {
  const [sex, age, height, weight, muscle, proportions, bust] = BUILD_SLIDERS.map((slider) => valueOf(shape, slider));
  const usual = (k: number): number =>
    interpolate(
      age,
      typical.years,
      typical.female.map((row, i) => (1 - sex) * row[k] + sex * typical.male[i][k]),
    );
  const heaviness = interpolate(weight, [-1, 0, 1, 2], [0, usual(1), 1, heaviest]);
  // MakeHuman's heavy bodies are fat only where they have little muscle.
  const tone = Math.max(0.5 - softening * Math.max(heaviness - 0.5, 0), SOFTEST);
  return {
    sex,
    maturity: interpolate(age, ages.years, ages.maturity),
    muscle: interpolate(muscle, [-1, 0, 1], [0, tone, tone + 0.5]),
    weight: heaviness + BULKING * Math.max(muscle, 0) * (heaviest - heaviness),
    height: usual(0) + HEIGHT_SPAN * height,
    proportions: (1 + proportions) / 2,
    bust: (1 + bust * interpolate(age, GROWN, [0, 1])) / 2,
  };
}

/** The corners of the grid's cell that holds the build, or lies nearest to it, with their weights. */
function cornersOf(build: Build): [corner: number, weight: number][] {
  let corners: [number, number][] = [[0, 1]];
  for (const [name, count] of GRID) {
    const place = build[name] * (count - 1);
    const low = Math.min(Math.max(Math.floor(place), 0), count - 2);
    corners = corners.flatMap(([corner, weight]): [number, number][] => [
      [corner * count + low, weight * (low + 1 - place)],
      [corner * count + low + 1, weight * (place - low)],
    ]);
  }
  return corners;
}

/** How much of each principal component a build takes. */
function amountsOf(build: Build, mixing: Numbers, rank: number): Float64Array {
  const { height, proportions, bust } = build;
  const [smaller, larger] = [Math.max(1 - 2 * bust, 0), Math.max(2 * bust - 1, 0)];
  const terms = [1, 1 - height, height, 1 - proportions, proportions, smaller, larger];
  const amounts = new Float64Array(rank);
  for (const [corner, weight] of cornersOf(build))
    for (let term = 0; term < TERMS; term++)
      for (let k = 0; k < rank; k++) amounts[k] += weight * terms[term] * mixing[(corner * TERMS + term) * rank + k];
  return amounts;
}

/** Throws the cause if the arrays are damaged. */
export function shippedModel({ manifest, arrays }: BodyModelFiles): BodyModel {
  const entries = readNpz(arrays);
  const array = (name: string): NumberArray => {
    const entry = entries.get(name);
    const found = entry && readNpy(entry);
    if (!found || !('shape' in found)) throw new Error(`it lacks the array ${name}`);
    return found;
  };
  const [basis, regionSizes, regionPoints] = ['basis', 'region_sizes', 'region_points'].map((name) => array(name).data);
  const [, rank] = array('mixing').shape;
  const [mixing, starts, points, offsets] = ['mixing', 'local_starts', 'local_points', 'local_offsets'].map(
    (name) => array(name).data,
  );
  const locals = LOCAL_SLIDERS.map((slider) => {
    const index = manifest.locals.findIndex(({ name }) => name === slider.name);
    if (index < 0) throw new Error(`it lacks the slider ${slider.name}`);
    return { slider, index };
  });

  const [built, scratch] = [0, 1].map(() => new Float64Array(3 * regionPoints.length));
  function rebuild(amounts: Float64Array): void {
    for (let region = 0, first = 0, row = 0, cell = 0; region < regionSizes.length; region += 2) {
      const [count, rows] = [regionSizes[region], regionSizes[region + 1]];
      const sum = scratch.subarray(0, 3 * count).fill(0);
      addScaled(sum, basis.subarray(cell), amounts.subarray(row, row + rows));
      for (let i = 0; i < count; i++)
        for (let k = 0; k < 3; k++) built[3 * regionPoints[first + i] + k] = sum[3 * i + k];
      [first, row, cell] = [first + count, row + rows, cell + 3 * count * rows];
    }
  }

  // A fit or a drag often changes only local sliders.
  let builtKey = '';
  function pointsOf(build: Build): Float64Array {
    const key = Object.values(build).join();
    if (key !== builtKey) rebuild(amountsOf(build, mixing, rank));
    builtKey = key;
    return built.slice();
  }

  return {
    source: { kind: 'arthron' },
    sliders: SLIDERS,
    bones: SKELETON,
    indices: Uint32Array.from(array('triangles').data),
    weights: {
      starts: Uint32Array.from(array('weight_starts').data),
      bones: Uint32Array.from(array('weight_bones').data),
      values: Float32Array.from(array('weight_values').data),
    },
    evaluate(shape) {
      const all = pointsOf(buildOf(manifest, shape));
      for (const { slider, index } of locals) {
        const value = valueOf(shape, slider);
        if (!value) continue;
        const [target, amount] = [2 * index + Number(value > 0), Math.abs(value) * manifest.localStep];
        for (let entry = starts[target]; entry < starts[target + 1]; entry++) {
          const at = 3 * points[entry];
          all[at] += amount * offsets[3 * entry];
          all[at + 1] += amount * offsets[3 * entry + 1];
          all[at + 2] += amount * offsets[3 * entry + 2];
        }
      }
      return standing(all, SKELETON.length);
    },
  };
}
