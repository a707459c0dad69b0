import type { Point } from '../../../app/geometry/convex-outline.ts';
import type { Random } from '../../../app/random.ts';
import type { Sheet } from './sheet.ts';

export interface Hand {
  /** In pixels, like `shake`, which is how far a stroke strays. */
  width: number;
  shake: number;
  shade: number;
  /** The chances that a stroke skips a little, and that it is gone over again. */
  skips: number;
  repeats: number;
  /** The length of a dash and its gap, for a broken line. */
  dash?: number;
}

const STEP = 6;

function strokeOnce(sheet: Sheet, random: Random, hand: Hand, [from, to]: Point[]): void {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]) + 1e-6;
  const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const shake = hand.shake * Math.min(1, length / 40);
  const stray = (low = -1, high = 1): number => shake * random.between(low, high);
  const [start, end] = [-stray(-1.5, 3), length + stray(-1.5, 3)];
  const [offset, lean, bow, ripple] = [stray() * 0.6, stray() * 1.4, stray(), stray() * 0.45];
  const [pace, phase] = [random.between(0.06, 0.25), random.between(0, 7)];
  const at = (t: number): Point => {
    const run = start + t * (end - start);
    const side = offset + lean * (t - 0.5) + bow * (4 * t * (1 - t) - 0.5) + ripple * Math.sin(pace * run + phase);
    return [from[0] + dx * run - dy * side, from[1] + dy * run + dx * side];
  };
  const steps = Math.ceil(length / (hand.dash ?? STEP));
  const skipped = steps > 4 && random.chance(hand.skips) ? random.integer(0, steps - 1) : -1;
  const width = hand.width * (hand.shake ? random.between(0.8, 1.2) : 1);
  const shade = hand.shade + (hand.shake ? random.between(0, 0.25) * (1 - hand.shade) : 0);
  for (let step = 0; step < steps; step++)
    if (step !== skipped) sheet.stroke(at(step / steps), at((step + (hand.dash ? 0.5 : 1)) / steps), width, shade);
}

/** A stroke from each point to the next. */
export function drawLine(sheet: Sheet, random: Random, hand: Hand, points: Point[]): void {
  for (let i = 1; i < points.length; i++) {
    strokeOnce(sheet, random, hand, [points[i - 1], points[i]]);
    if (random.chance(hand.repeats)) strokeOnce(sheet, random, hand, [points[i - 1], points[i]]);
  }
}
