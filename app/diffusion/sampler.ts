// Flow matching: a sample at noise level s is (1 - s) · clean + s · noise, and the network estimates the clean sample.
import { UserError } from '../errors.ts';
import type { Token, TokenSet } from './fields.ts';
import type { Model, Tensor } from './network.ts';

export interface Schedule {
  /**
   * Falling. From 1, sampling starts afresh; from less, it varies the values that the tokens hold. A single level gives the network's expectation, and for a choice its probabilities.
   */
  levels: readonly number[];
  /**
   * The share of the noise's variance that each step draws anew. At 0 the sampler follows the flow, and a wrong turn
   * is never undone; more lets the network correct itself, and costs some variety.
   */
  churn: number;
}

export function evenSchedule(steps: number, last: number, churn: number, first = 1): Schedule {
  return {
    levels: Array.from({ length: steps }, (_, step) => first - (step * (first - last)) / Math.max(steps - 1, 1)),
    churn,
  };
}

export interface SampleOptions {
  schedule: Schedule;
  /** Standard normal noise for one token of one set, at the start of a step. */
  noise: (width: number, place: { set: number; token: number; step: number }) => ArrayLike<number>;
  /** May change the network's estimate of the clean tokens, a row each, to guide them. */
  steer?: (clean: Float32Array[]) => void;
  /** Called before each run of the network. It may throw to cancel. */
  onStep?: (fraction: number) => void;
}

/** Each row is followed by its tail, if there are any. */
function stack(rows: ArrayLike<number>[], tails?: ArrayLike<number>[]): Tensor {
  const width = rows[0].length + (tails?.[0].length ?? 0);
  const data = new Float32Array(rows.length * width);
  rows.forEach((row, index) => data.set(row, index * width));
  tails?.forEach((tail, index) => data.set(tail, (index + 1) * width - tail.length));
  return { shape: [1, rows.length, width], data };
}

function givenFeatures({ table, known }: Token): Float32Array {
  const given = new Float32Array(table.width);
  let start = 0;
  table.fields.forEach(({ width }, index) => given.fill(known[index], start, (start += width)));
  return given;
}

/** Fills in the unknown fields of every token. The sets run as one batch, and none sees another. */
export async function sample({ manifest, network }: Model, sets: TokenSet[], options: SampleOptions): Promise<void> {
  const { levels, churn } = options.schedule;
  const rows = sets.flatMap((set, owner) => set.tokens.map((token, index) => ({ set, owner, token, index })));
  if (!rows.length) return;
  const { width } = rows[0].token.table;
  const given = stack(rows.map(({ token }) => givenFeatures(token))).data;
  const values = stack(rows.map(({ token }) => token.values)).data;
  const noiseAt = (step: number): Tensor =>
    stack(rows.map(({ owner, index }) => options.noise(width, { set: owner, token: index, step })));
  const inputs = {
    noisy: noiseAt(0),
    known: stack(rows.map(({ token }) => token.known)),
    context: stack(
      rows.map(({ token }) => token.context),
      rows.map(({ set }) => set.condition),
    ),
    // A network that only ever sees one set has no such input.
    ...((sets.length > 1 || manifest.inputs.some(({ name }) => name === 'owner')) && {
      owner: stack(rows.map(({ owner }) => [owner])),
    }),
    level: stack(rows.map(() => [1])),
  };
  for (const [name, { shape }] of Object.entries(inputs)) {
    if (manifest.inputs.find((port) => port.name === name)?.shape.at(-1) !== shape[2]) {
      throw new UserError(
        `The model "${manifest.name}" was trained on other features: its input "${name}" does not fit.`,
      );
    }
  }

  const state = inputs.noisy.data;
  for (let i = 0; i < state.length; i++)
    state[i] = given[i] ? values[i] : (1 - levels[0]) * values[i] + levels[0] * state[i];
  for (const [step, level] of levels.entries()) {
    options.onStep?.(step / levels.length);
    inputs.level.data.fill(level);
    const clean = ((await network.run(inputs)).clean as Tensor | undefined)?.data;
    if (clean?.length !== state.length)
      throw new UserError(`The model "${manifest.name}" has no output "clean" that fits.`);
    options.steer?.(rows.map((_, row) => clean.subarray(row * width, (row + 1) * width)));
    const next = levels[step + 1] ?? 0;
    const fresh = next && churn ? noiseAt(step + 1).data : undefined;
    for (let i = 0; i < state.length; i++) {
      if (given[i]) continue;
      const noise = (state[i] - (1 - level) * clean[i]) / level;
      state[i] =
        (1 - next) * clean[i] + next * (fresh ? Math.sqrt(1 - churn) * noise + Math.sqrt(churn) * fresh[i] : noise);
    }
  }
  if (!state.every(Number.isFinite))
    throw new UserError(`The model "${manifest.name}" gave numbers that are not finite.`);
  rows.forEach(({ token }, row) => token.values.set(state.subarray(row * width, (row + 1) * width)));
}
