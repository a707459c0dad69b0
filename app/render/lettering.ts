// Lower-case letters and digits drawn with a round pen, so that labels need no font file.
import { clamp, DEGREE } from '../geometry/vector.ts';
import { blankPicture, type Picture, type Rgb } from './picture.ts';

/**
 * Commas part the strokes. A step is a point `x:y`, or an arc `x:y:radius x:radius y:from:to` in degrees. The baseline
 * is at 0, small letters are 7 high, and digits are 10.
 */
const BOWL = '2.8:3.5:2.8:3.5:0:360';
const ARCH = '2.6:4.4:2.6:2.6:180:0 5.2:0';
const GLYPHS: Record<string, string> = {
  a: `${BOWL}, 5.6:7 5.6:0`,
  b: `${BOWL}, 0:10 0:0`,
  c: '3:3.5:3:3.5:42:318',
  d: `${BOWL}, 5.6:10 5.6:0`,
  e: '0:3.6 2.9:3.5:2.9:3.5:2:320',
  f: '3.2:8.2:1.9:1.8:70:180 1.3:0, 0:7 3.6:7',
  g: `${BOWL}, 5.6:7 2.9:-0.4:2.7:2.5:0:-150`,
  h: `0:10 0:0, ${ARCH}`,
  i: '0:7 0:0, 0:9.6 0:9.9',
  j: '1.5:7 0:-1.3:1.5:1.6:0:-90, 1.5:9.6 1.5:9.9',
  k: '0:10 0:0, 4.6:7 0:2.6, 1.6:4.1 5:0',
  l: '0:10 0:0',
  m: '0:7 0:0, 2.2:4.7:2.2:2.3:180:0 4.4:0, 6.6:4.7:2.2:2.3:180:0 8.8:0',
  n: `0:7 0:0, ${ARCH}`,
  o: '3:3.5:3:3.5:0:360',
  p: `${BOWL}, 0:7 0:-2.9`,
  q: `${BOWL}, 5.6:7 5.6:-2.9`,
  r: '0:7 0:0, 2.6:4.3:2.6:2.7:180:75',
  s: '2.5:5.25:2.3:1.75:25:255 2.5:1.75:2.5:1.75:75:-160',
  t: '1.3:9 3:1.6:1.7:1.6:180:290, 0:7 3.6:7',
  u: '0:7 2.6:2.6:2.6:2.6:180:360, 5.2:7 5.2:0',
  v: '0:7 2.7:0 5.4:7',
  w: '0:7 2.1:0 4.3:7 6.5:0 8.6:7',
  x: '0:7 5.2:0, 0:0 5.2:7',
  y: '0:7 2.8:0, 5.5:7 2:-2 1.4:-2.8 0.5:-2.9',
  z: '0:7 5:7 0:0 5:0',
  0: '3.1:5:3.1:5:0:360',
  1: '0:8 2.8:10 2.8:0',
  2: '3:7.2:2.9:2.8:170:-40 0:0 6:0',
  3: '3:7.6:2.7:2.4:160:-100, 3:2.6:3:2.6:100:-165',
  4: '5:0 5:10 0:2.6 6.6:2.6',
  5: '5.5:10 0.9:10 2.8:3.2:3.2:3.2:138:-150',
  6: '3.1:3.1:3.1:3.1:0:360, 3.4:5:3.4:5:52:200',
  7: '0:10 5.8:10 1.5:0',
  8: '3.1:7.7:2.6:2.3:0:360, 3.1:2.7:3.1:2.7:0:360',
  9: '3.1:6.9:3.1:3.1:0:360, 2.8:5:3.4:5:20:-128',
  '-': '0:4 3.4:4',
  _: '0:-1 5:-1',
  '.': '0:0 0:0.3',
  '/': '0:-1 3.6:10',
};
const [GAP, SPACE, PEN] = [2.5, 3.5, 0.62];
const [TOP, BOTTOM] = [12, -4];

type Point = [number, number];

function stepPoints(step: string): Point[] {
  const [x, y, across, up, from, to] = step.split(':').map(Number);
  if (across === undefined) return [[x, y]];
  const pieces = Math.ceil(Math.abs(to - from) / 18);
  return Array.from({ length: pieces + 1 }, (_, piece) => {
    const angle = (from + ((to - from) * piece) / pieces) * DEGREE;
    return [x + across * Math.cos(angle), y + up * Math.sin(angle)];
  });
}

function strokesOf(text: string): { strokes: Point[][]; end: number } {
  const strokes: Point[][] = [];
  let end = 0;
  for (const letter of text.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '')) {
    const start = end + GAP;
    end += letter in GLYPHS ? 0 : SPACE;
    for (const stroke of GLYPHS[letter]?.split(', ') ?? []) {
      const points = stroke.split(' ').flatMap(stepPoints);
      strokes.push(points.map(([x, y]) => [start + x, y]));
      end = Math.max(end, ...points.map(([x]) => start + x));
    }
  }
  return { strokes, end: end + GAP };
}

/** One line on a clear background, cut off at `widest`. Digits are `size` pixels high. Unknown letters leave a gap. */
export function lettering(text: string, size: number, color: Rgb, widest = Infinity): Picture {
  const { strokes, end } = strokesOf(text);
  const scale = size / 10;
  const picture = blankPicture(Math.min(Math.ceil(end * scale), widest), Math.ceil((TOP - BOTTOM) * scale));
  const { width, height, data } = picture;
  const reach = PEN * scale + 0.5;
  const drawLine = ([x0, y0]: Point, [x1, y1]: Point): void => {
    const [dx, dy] = [x1 - x0, y1 - y0];
    const [right, bottom] = [Math.min(width, Math.max(x0, x1) + reach), Math.min(height, Math.max(y0, y1) + reach)];
    for (let y = Math.max(0, Math.floor(Math.min(y0, y1) - reach)); y < bottom; y++) {
      for (let x = Math.max(0, Math.floor(Math.min(x0, x1) - reach)); x < right; x++) {
        const along = clamp(((x + 0.5 - x0) * dx + (y + 0.5 - y0) * dy) / (dx * dx + dy * dy || 1), 0, 1);
        const cover = clamp(reach - Math.hypot(x + 0.5 - x0 - along * dx, y + 0.5 - y0 - along * dy), 0, 1);
        if (255 * cover > data[4 * (y * width + x) + 3]) data.set([...color, 255 * cover], 4 * (y * width + x));
      }
    }
  };
  for (const stroke of strokes) {
    const points = stroke.map(([x, y]): Point => [x * scale, Math.round(TOP * scale) + 0.5 - y * scale]);
    for (let i = 1; i < points.length; i++) drawLine(points[i - 1], points[i]);
  }
  return picture;
}
