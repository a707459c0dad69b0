// The numbers that a body can be fitted to, as people name and type them.
import { messageOf, UserError } from '../../errors.ts';
import { formatQuantity, KILOGRAMS, LENGTHS, parseQuantity, type Unit } from '../../units.ts';
import { keyOf, STANDARD, STANDARD_IDS, type StandardId } from './definitions.ts';

export type TargetId = StandardId | 'mass';
/** Metres and kilograms. */
export type Values = Record<TargetId, number>;
export type Targets = Partial<Values>;

export const TARGET_IDS: TargetId[] = [...STANDARD_IDS, 'mass'];

export const nameOf = (id: TargetId): string => (id === 'mass' ? 'Mass' : STANDARD[id].name);

/** From a small infant's to well past the largest adult's. Anything else is a slip, most likely of the unit. */
const POSSIBLE: Record<TargetId, [number, number]> = {
  head: [0.3, 0.8],
  neck: [0.15, 0.8],
  trunk: [0.15, 1.1],
  chest: [0.3, 2.5],
  waist: [0.3, 2.8],
  hip: [0.3, 2.8],
  wrist: [0.06, 0.35],
  bicep: [0.09, 0.85],
  forearm: [0.08, 0.6],
  arm: [0.14, 1.1],
  inseam: [0.14, 1.3],
  thigh: [0.15, 1.4],
  calf: [0.1, 0.9],
  ankle: [0.08, 0.55],
  shoulders: [0.12, 0.7],
  height: [0.45, 2.75],
  mass: [2, 450],
};

const OTHER_NAMES: Partial<Record<TargetId, string[]>> = {
  height: ['stature', 'body_height'],
  mass: ['weight', 'body_mass'],
  chest: ['bust'],
  hip: ['hips', 'buttock', 'seat'],
  bicep: ['biceps', 'upper_arm'],
  arm: ['sleeve'],
  inseam: ['inside_leg', 'crotch_height'],
  shoulders: ['shoulder', 'shoulder_width', 'biacromial_breadth'],
  trunk: ['torso'],
};

/** Knows `waist`, `Waist girth`, `waist_circumference` and `thigh left circumference`. */
export function targetNamed(text: string): TargetId | undefined {
  const core = (name: string): string =>
    keyOf(name)
      .replace(/(^|_)(left|right)(?=_|$)/, '')
      .replace(/^_/, '')
      .replace(/(?<!^(arm|shoulders?|trunk|torso))_(circumference|girth)$/, '');
  return TARGET_IDS.find((id) =>
    [id, nameOf(id), ...(OTHER_NAMES[id] ?? [])].some((name) => core(name) === core(text)),
  );
}

export function isPossible(id: TargetId, value: number): boolean {
  return value >= POSSIBLE[id][0] && value <= POSSIBLE[id][1];
}

/** Refuses a number that no person has. If it would do in another unit than `typedIn`, the message says so. */
export function checkTarget(id: TargetId, value: number, typedIn: Unit = id === 'mass' ? KILOGRAMS : LENGTHS.mm): void {
  if (isPossible(id, value)) return;
  const amount = Number((value / typedIn.size).toPrecision(6));
  const others = id === 'mass' ? [{ symbol: 'g', size: 0.001 }] : [LENGTHS.cm, LENGTHS.m, LENGTHS.in, LENGTHS.mm];
  const likely = others.find(({ size }) => isPossible(id, amount * size));
  const [low, high] = POSSIBLE[id].map((limit) => formatQuantity(limit, typedIn));
  const hint = likely ? ` Did you mean ${amount} ${likely.symbol}?` : '';
  throw new UserError(`${nameOf(id)} must be from ${low} to ${high}, not ${amount} ${typedIn.symbol}.${hint}`);
}

/** Reads "178cm" or "5'10\"". A bare number is in millimetres or kilograms. */
export function parseValue(id: TargetId, text: string): number {
  let value: number;
  try {
    value = parseQuantity(text, id === 'mass' ? KILOGRAMS : LENGTHS.mm);
  } catch (error) {
    throw new UserError(`${nameOf(id)} ${messageOf(error)}`);
  }
  checkTarget(id, value);
  return value;
}

/** Reads "waist=90cm". */
export function parseTarget(text: string): [TargetId, number] {
  const [, name, value] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new UserError(`"${text}" needs a name and a value, such as waist=90cm.`);
  const id = targetNamed(name);
  if (!id) throw new UserError(`There is no measurement "${name.trim()}". Choose from ${TARGET_IDS.join(', ')}.`);
  return [id, parseValue(id, value)];
}
