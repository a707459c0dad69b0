import { Random } from '../../../app/random.ts';

/** Overshoots every range, so that a teacher also makes the odd proportions of edited and imported objects. */
export class LooseRandom extends Random {
  override between(low: number, high: number): number {
    const excess = 0.6 * (high - low);
    return super.between(Math.max(low - excess, 0.6 * low), high + excess);
  }
}
