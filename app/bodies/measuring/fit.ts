// Finds the shape that has the wanted measurements and is otherwise as ordinary, or as unchanged, as it can be.
import { clamp } from '../../geometry/vector.ts';
import { formatQuantity, KILOGRAMS, LENGTHS, type Unit } from '../../units.ts';
import { valueOf, type BodyModel, type Shape, type Slider } from '../model.ts';
import { boundedMinimum } from './bounded-squares.ts';
import { figureOfShape } from './figure.ts';
import { measureShape, standardValue } from './measure.ts';
import { checkTarget, nameOf, TARGET_IDS, type TargetId, type Targets, type Values } from './targets.ts';
import { typicalValues } from './typical.ts';

export interface Unmet {
  id: TargetId;
  wanted: number;
  reached: number;
  message: string;
}

export interface Fit {
  shape: Shape;
  values: Values;
  unmet: Unmet[];
}

/** A measurement this close to its target is met. */
export const toleranceOf = (id: TargetId): number => (id === 'mass' ? 0.5 : id === 'height' ? 0.002 : 0.005);

/** The shipped model's sliders that serve each measurement, with the change that counts as ordinary. Its own is first. */
const LEVERS: Record<TargetId, Record<string, number>> = {
  height: { height: 1, thigh_length: 0.03, shin_length: 0.03, back_length: 0.03 },
  mass: { weight: 0.7, muscle: 0.25, arm_fat: 0.2, leg_fat: 0.3, face_fat: 0.1 },
  head: { head_girth: 0.5 },
  neck: { neck_girth: 0.5 },
  chest: { chest_girth: 0.4, underbust_girth: 0.3, torso_depth: 0.25, torso_breadth: 0.2, bust: 0.15 },
  waist: { waist_girth: 0.5, belly_fat: 0.2, torso_depth: 0.25, hip_depth: 0.2, hip_breadth: 0.15 },
  hip: { hip_girth: 0.4, buttock_fat: 0.3, hip_depth: 0.2, hip_breadth: 0.15 },
  wrist: { wrist_girth: 0.5 },
  bicep: { upper_arm_girth: 0.5, arm_fat: 0.2, arm_muscle: 0.2 },
  forearm: { forearm_girth: 0.5, arm_muscle: 0.2 },
  thigh: { thigh_girth: 0.22, leg_fat: 0.3, leg_muscle: 0.2 },
  calf: { calf_girth: 0.5, leg_fat: 0.3 },
  ankle: { ankle_girth: 0.5 },
  arm: { upper_arm_length: 0.4, forearm_length: 0.4 },
  inseam: { thigh_length: 0.35, shin_length: 0.35, back_length: 0.3, hip_length: 0.2, height: 1 },
  shoulders: { shoulder_breadth: 0.5, torso_breadth: 0.2 },
  trunk: { back_length: 0.4, hip_length: 0.3, thigh_length: 0.3, shin_length: 0.3 },
};

/**
 * What missing a target by one tolerance costs, beside 1/2 for a slider's ordinary change. The cost grows in proportion
 * to the miss, so targets that contradict each other give way one at a time, mass first, and the rest are still met.
 */
const priceOf = (id: TargetId): number => (id === 'height' ? 100 : id === 'mass' ? 4 : 12);
/** Within this share of a tolerance, the cost is a parabola. */
const ROUNDED = 0.02;
const [MOST_STEPS, REWEIGHTINGS, PROBE] = [14, 8, 0.05];

interface Lever {
  slider: Slider;
  spread: number;
}

interface Goal {
  id: TargetId;
  value: number;
  /** Set where the value is only what is typical. */
  spread?: number;
}

function leversFor(model: BodyModel, goals: Goal[]): Lever[] {
  // SMPL's shape parameters are in standard deviations.
  if (model.source.kind !== 'arthron')
    return model.sliders.filter(({ group }) => group === 'Shape').map((slider) => ({ slider, spread: 1 }));
  return model.sliders.flatMap((slider) => {
    const spread = Math.max(...goals.map(({ id }) => LEVERS[id][slider.name] ?? 0));
    return spread ? { slider, spread } : [];
  });
}

/** Height stays as it is unless it is given. A mass is shared out as it is in people. */
function goalsFor(model: BodyModel, start: Shape, targets: Targets): Goal[] {
  const now = measureShape(model, start);
  const wanted = { ...targets, height: targets.height ?? now.height };
  const goals = TARGET_IDS.flatMap((id): Goal[] => (wanted[id] === undefined ? [] : [{ id, value: wanted[id] }]));
  if (wanted.mass === undefined || model.source.kind !== 'arthron') return goals;
  const [sex, age] = ['sex', 'age'].map((name) => start[name] ?? model.sliders.find((s) => s.name === name)?.initial);
  const [before, after] = [now, { height: wanted.height, mass: wanted.mass }].map(({ height, mass }) =>
    typicalValues({ sex: sex ?? 0.5, age: age ?? 30, height, mass }),
  );
  after.forEach(({ id, value, spread }, i) => {
    // A part that has been shaped already stays as unusual as it was.
    const unusual = start[Object.keys(LEVERS[id])[0]] ? now[id] / before[i].value : 1;
    if (wanted[id] === undefined) goals.push({ id, value: value * unusual, spread });
  });
  return goals;
}

/** The curvature of the parabola that touches a goal's cost at this miss. */
function weightOf({ id, spread }: Goal, miss: number): number {
  const tolerance = toleranceOf(id);
  return spread ? spread ** -2 : priceOf(id) / (tolerance * Math.max(Math.abs(miss), ROUNDED * tolerance));
}

function costOf({ id, spread }: Goal, miss: number): number {
  const off = Math.abs(miss) / (spread ?? toleranceOf(id));
  return spread ? off ** 2 / 2 : priceOf(id) * (off < ROUNDED ? off ** 2 / (2 * ROUNDED) : off - ROUNDED / 2);
}

const inner = (a: number[], b: number[]): number => a.reduce((sum, each, i) => sum + each * b[i], 0);

/** Gauss-Newton, with the slopes probed now and then and kept up by Broyden's rule between. */
function descend(levers: Lever[], goals: Goal[], origin: number[], missesAt: (x: number[]) => number[]): number[] {
  const totalCost = (x: number[], misses: number[]): number =>
    goals.reduce((sum, goal, g) => sum + costOf(goal, misses[g]), 0) +
    levers.reduce((sum, { spread }, i) => sum + ((x[i] - origin[i]) / spread) ** 2 / 2, 0);
  let [x, misses] = [origin, missesAt(origin)];

  function probe(): number[][] {
    // From the last, since the local sliders come last and cost no new evaluation of the build.
    const columns = levers.toReversed().map(({ slider }, back) => {
      const i = levers.length - 1 - back;
      const outwards = x[i] < 0 ? -PROBE : PROBE;
      const nudge = clamp(x[i] + outwards, ...slider.range) === x[i] + outwards ? outwards : -outwards;
      return missesAt(x.with(i, x[i] + nudge)).map((miss, g) => (miss - misses[g]) / nudge);
    });
    return goals.map((_, g) => columns.map((column) => column[g]).reverse());
  }

  function stepWithin(slopes: number[][], reach: number): number[] {
    const bounds = levers.map(({ slider: { range }, spread }, i): [number, number] => [
      Math.max(range[0] - x[i], -reach * spread),
      Math.min(range[1] - x[i], reach * spread),
    ]);
    let step = x.map(() => 0);
    for (let round = 0; round < REWEIGHTINGS; round++) {
      const weights = goals.map((goal, g) => weightOf(goal, round ? misses[g] + inner(slopes[g], step) : 0));
      const hessian = levers.map(({ spread }, i) =>
        x.map((_, j) => slopes.reduce((sum, row, g) => sum + weights[g] * row[i] * row[j], i === j ? spread ** -2 : 0)),
      );
      const gradient = levers.map(({ spread }, i) =>
        slopes.reduce((sum, row, g) => sum + weights[g] * row[i] * misses[g], (x[i] - origin[i]) / spread ** 2),
      );
      step = boundedMinimum(hessian, gradient, bounds);
    }
    return step;
  }

  let [slopes, reach] = [probe(), 6];
  for (let count = 1; count <= MOST_STEPS; count++) {
    const step = stepWithin(slopes, reach);
    const scaled = step.map((change, i) => change / levers[i].spread ** 2);
    const size = inner(step, scaled);
    if (size < 1e-8) break;
    const next = x.map((value, i) => value + step[i]);
    const found = missesAt(next);
    slopes = slopes.map((row, g) => {
      const surprise = (found[g] - misses[g] - inner(row, step)) / size;
      return row.map((slope, i) => slope + surprise * scaled[i]);
    });
    const gain = totalCost(x, misses) - totalCost(next, found);
    if (gain > 0) [x, misses] = [next, found];
    else reach = Math.min(reach, Math.sqrt(size)) / 3;
    const met = goals.every(({ id, spread }, g) => spread || Math.abs(misses[g]) < 0.1 * toleranceOf(id));
    if (met && count > 1) break;
    if (count % 5 === 0) [slopes, reach] = [probe(), Math.max(reach, 0.5)];
  }
  return x;
}

export function describeMiss({ id, wanted, reached }: Omit<Unmet, 'message'>, lengths: Unit = LENGTHS.mm): string {
  const [to, from] = [wanted, reached].map((value) => formatQuantity(value, id === 'mass' ? KILOGRAMS : lengths));
  return `${nameOf(id)} could not be made ${to}: it is ${from}.`;
}

/** Sex and age stay as `start` has them. Targets are in metres and kilograms. */
export function fitBody(model: BodyModel, start: Shape, targets: Targets): Fit {
  const given = TARGET_IDS.flatMap((id) => (targets[id] === undefined ? [] : { id, wanted: targets[id] }));
  for (const { id, wanted } of given) checkTarget(id, wanted);
  if (!given.length) return { shape: start, values: measureShape(model, start), unmet: [] };

  const goals = goalsFor(model, start, targets);
  const levers = leversFor(model, goals);
  const shapeAt = (x: number[]): Shape => ({
    ...start,
    ...Object.fromEntries(levers.map(({ slider }, i) => [slider.name, x[i]])),
  });
  const origin = levers.map(({ slider }) => valueOf(start, slider));
  const found = descend(levers, goals, origin, (x) => {
    const figure = figureOfShape(model, shapeAt(x));
    return goals.map(({ id, value }) => standardValue(figure, id) - value);
  });
  const shape = shapeAt(found.map((value) => Number(value.toFixed(4)) + 0));
  const values = measureShape(model, shape);
  const unmet = given
    .map((target) => ({ ...target, reached: values[target.id] }))
    .filter(({ id, wanted, reached }) => Math.abs(reached - wanted) > toleranceOf(id))
    .map((miss) => ({ ...miss, message: describeMiss(miss) }));
  return { shape, values, unmet };
}
