// Figures as the report of a repair gives them.
import type { Joint } from '../asset/schema.ts';
import { DEGREE } from '../geometry/vector.ts';

export const figure = (value: number): string => String(Number(value.toPrecision(3)));
export const counted = (count: number, thing: string): string => `${count} ${thing}${count === 1 ? '' : 's'}`;
export const listed = (names: string[]): string =>
  names.length > 4
    ? `${names.slice(0, 3).join(', ')} and ${names.length - 3} others`
    : new Intl.ListFormat('en-GB').format(names);

export function rangeText({ type }: Joint, range: number[]): string {
  const end = (value: number): string =>
    type === 'prismatic' ? `${figure(1000 * value)} mm` : `${figure(value / DEGREE)}°`;
  return range.map(end).join(' to ');
}

export function resistanceText({ type }: Joint, friction: number, damping: number): string {
  const [force, drag] = type === 'prismatic' ? ['N', 'N·s/m'] : ['N·m', 'N·m·s'];
  return `friction ${figure(friction)} ${force} and damping ${figure(damping)} ${drag}`;
}
