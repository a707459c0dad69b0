// Puts a figure on paper in one of several styles.
import type { Point } from '../../../app/geometry/convex-outline.ts';
import type { GreyPicture } from '../../../app/objects/picture/grey.ts';
import type { Random } from '../../../app/random.ts';
import type { Figure } from './figure.ts';
import { drawLine, type Hand } from './pen.ts';
import { Sheet } from './sheet.ts';

export type DrawingStyle = 'ruled' | 'freehand' | 'shaded' | 'dashed';

export interface Rendering {
  picture: GreyPicture;
  /** Each front's corners in the picture: bottom left, bottom right, top right, top left. */
  fronts: { label: string; corners: Point[] }[];
}

function handFor(style: DrawingStyle, random: Random, size: number): Hand {
  const width = Math.max(0.8, size * 0.003 * random.between(1, 2.6) ** 2);
  const steady = { width, shake: 0, shade: random.pick([0, 0, 0.2, 0.45]), skips: 0, repeats: 0 };
  if (style === 'shaded') return { ...steady, width: random.between(0.7, 1.6) };
  if (style === 'ruled') return steady;
  const shake = size * random.between(0.002, 0.011);
  if (style === 'dashed') return { ...steady, shake: shake / 2, dash: 2 * width + size * random.between(0.015, 0.03) };
  return { ...steady, shake, skips: random.pick([0, 0, 0.2]), repeats: random.pick([0, 0, 0, 0.2, 0.8]) };
}

/** A shade for each fill. Shaded fronts stand out from the body, and the body from the paper. */
function palette(random: Random, paper: number): (fill: string) => number {
  const body = random.between(0.3, paper - 0.18);
  const front = random.chance(0.4) ? body : body + random.between(0.1, 0.2) * random.pick([-1, 1]);
  const hardware = front > 0.45 && random.chance(0.8) ? random.between(0, front - 0.3) : front + 0.35;
  const shades: Record<string, number> = { body, front, hardware, inside: body / 2 };
  return (fill) => (shades[fill] ??= random.between(0.15, paper - 0.15));
}

function rule(sheet: Sheet, random: Random, shade: number): void {
  const pitch = random.between(9, 24);
  for (let y = random.between(0, pitch); y < sheet.height; y += pitch) sheet.stroke([0, y], [sheet.width, y], 1, shade);
  if (random.chance(0.5)) return;
  for (let x = random.between(0, pitch); x < sheet.width; x += pitch) sheet.stroke([x, 0], [x, sheet.height], 1, shade);
}

/** `size` is the figure's longer side, in pixels. */
export function render({ marks, fronts }: Figure, style: DrawingStyle, size: number, random: Random): Rendering {
  const all = marks.flatMap(({ points }) => points);
  const [[left, right], [bottom, top]] = [0, 1].map((k) => {
    const places = all.map((point) => point[k]);
    return [Math.min(...places), Math.max(...places)];
  });
  const scale = size / Math.max(right - left, top - bottom);
  const [width, height] = [scale * (right - left), scale * (top - bottom)];
  const photographed = random.chance(style === 'freehand' ? 0.4 : 0.15);
  const askew = style === 'freehand' || photographed ? random.pick([0.01, 0.025, 0.05]) : 0;
  const [lean, slope, narrowing, tapering] = [1, 1, 2, 2].map((most) => most * askew * random.between(-1, 1));
  const margin = 4 + size * (askew + 0.02);
  const place = ([x, y]: Point): Point => {
    const [u, v] = [scale * (x - left) - width / 2, scale * (top - y) - height / 2];
    return [
      margin + width / 2 + u + lean * v + (narrowing * u * v) / size,
      margin + height / 2 + v + slope * u + (tapering * u * v) / size,
    ];
  };

  const paper = style === 'shaded' ? random.between(0.8, 1) : 1;
  const sheet = new Sheet(Math.ceil(width + 2 * margin), Math.ceil(height + 2 * margin), paper);
  // People draw more finely where there is less room, or more to show.
  const hand = handFor(style, random, Math.sqrt(width * height) * (marks.length > 30 ? 0.7 : 1.1));
  const shadeOf = style === 'shaded' || random.chance(0.08) ? palette(random, paper) : undefined;
  if (shadeOf) hand.shade = style === 'shaded' ? shadeOf('body') * random.between(0, 0.6) : 0;
  const ruled = style === 'freehand' && !shadeOf && random.chance(0.1);
  if (ruled) rule(sheet, random, 1 - random.between(0.04, 0.13) * (1 - hand.shade));
  const boldOutline = random.chance(0.15);
  for (const { points, closed, hole, fill, faint } of marks) {
    const loops = (hole ? [points, hole] : [points]).map((loop) => loop.map(place));
    if (fill) sheet.fill(loops, fill === 'ink' ? hand.shade : (shadeOf?.(fill) ?? paper));
    const pen = faint
      ? { ...hand, width: Math.max(0.7, hand.width / 2), shade: 0.5 + hand.shade / 2 }
      : { ...hand, width: hand.width * (boldOutline && fill === 'body' ? 1.6 : 1) };
    for (const loop of loops) drawLine(sheet, random, pen, closed ? [...loop, loop[0]] : loop);
  }
  return {
    picture: sheet.picture(random, photographed),
    fronts: fronts.map(({ label, x, y }) => ({
      label,
      corners: [place([x[0], y[0]]), place([x[1], y[0]]), place([x[1], y[1]]), place([x[0], y[1]])],
    })),
  };
}
