// Hat and helmet sizes from the head's circumference, in millimetres. The names are those of the JSON that is printed.
import type { Interval } from '../bodies/predicting/estimate.ts';

type Band = [name: string, low: number, high: number];

const bands = (names: string, edges: number[]): Band[] =>
  names.split(' ').map((name, i) => [name, edges[i], edges[i + 1]]);

const BICYCLE = bands('XS/S S/M M/L L/XL', [500, 540, 580, 620, 660]);
const MOTORCYCLE = bands('XS S M L XL XXL 3XL', [530, 545, 560, 575, 590, 605, 625, 650]);
const HARD_HATS: Band[] = [
  ['standard_eu_en397', 510, 630],
  ['standard_us_ansi', 525, 635],
  ['small_fit', 490, 570],
  ['large_fit', 570, 670],
];
const HARD_HAT_NAMES = ['EN 397', 'ANSI Z89.1', 'small', 'large'];
/** Each letter ends at an EU size, from 54 in steps of 2. */
const LETTERS = ['XS', 'S', 'M', 'L', 'XL', 'XXL'];
const EIGHTHS = ['', '⅛', '¼', '⅜', '½', '⅝', '¾', '⅞'];
const CUSTOM = 'Custom fit required';

export const TRY_ON =
  'A safety helmet protects only if it fits. Try it on before use, and check the maker’s own chart.';

export interface HatSizes {
  eu_metric: number;
  us_uk: string;
  us_uk_decimal: number;
  jp_kr: number;
  letter_size: string;
}

interface HelmetSize {
  recommended_size: string;
  /** Whether the head lies in any band. */
  in_range: boolean;
  fits_range_cm: string | null;
  standard: string;
}

interface HardHatCheck {
  standard: string;
  standard_range_cm: string;
  fits_standard_range: boolean;
}

interface Sizes {
  hat_sizes: HatSizes;
  bicycle_helmet: HelmetSize;
  motorcycle_helmet: HelmetSize;
  /** Against EN 397. */
  hard_hat_check: HardHatCheck;
  hard_hats: HardHatCheck[];
}

export interface Headwear extends Sizes {
  head_circumference: { value_mm: number; value_cm: number; predicted: boolean; range_95_mm: [number, number] | null };
  /** For a predicted head, the sizes at both ends of its 95% interval. */
  range: { low: Sizes; high: Sizes } | null;
  note: string;
}

const bandText = ([, low, high]: Band): string => `${low / 10}–${high / 10} cm`;

function sizesOf(head: number): Sizes {
  const [eu, diameter] = [Math.round(head / 10), head / 25.4 / Math.PI];
  const eighths = Math.round(8 * diameter);
  const bicycle = BICYCLE.find(([, , high]) => head <= high) ?? BICYCLE[BICYCLE.length - 1];
  const motorcycle = MOTORCYCLE.find(([, low, high]) => head >= low && head < high);
  const holds = ([, low, high]: Band): boolean => head >= low && head <= high;
  const hardHats = HARD_HATS.map((band) => ({
    standard: band[0],
    standard_range_cm: bandText(band),
    fits_standard_range: holds(band),
  }));
  return {
    hat_sizes: {
      eu_metric: eu,
      us_uk: `${eighths >> 3}${EIGHTHS[eighths % 8]}`,
      us_uk_decimal: Number(diameter.toFixed(2)),
      jp_kr: eu,
      letter_size: LETTERS.find((_, i) => eu <= 54 + 2 * i) ?? 'XXL',
    },
    bicycle_helmet: {
      recommended_size: bicycle[0],
      in_range: holds(bicycle),
      fits_range_cm: bandText(bicycle),
      standard: 'EN 1078, CPSC',
    },
    motorcycle_helmet: {
      recommended_size: motorcycle?.[0] ?? CUSTOM,
      in_range: motorcycle !== undefined,
      fits_range_cm: motorcycle ? bandText(motorcycle) : null,
      standard: 'ECE 22.06, DOT FMVSS 218',
    },
    hard_hat_check: hardHats[0],
    hard_hats: hardHats,
  };
}

/** A measured head has an interval of no width. */
export function headwearOf(head: Interval): Headwear {
  // 58 cm arrives as 579.99999 mm, which would cross a band's edge.
  const [value, low, high] = [head.value, head.low, head.high].map((end) => Math.round(10 * end) / 10);
  const predicted = low < high;
  return {
    head_circumference: {
      value_mm: value,
      value_cm: Math.round(value) / 10,
      predicted,
      range_95_mm: predicted ? [low, high] : null,
    },
    ...sizesOf(value),
    range: predicted ? { low: sizesOf(low), high: sizesOf(high) } : null,
    note: predicted ? `The head is only predicted: measure it above the ears and brows. ${TRY_ON}` : TRY_ON,
  };
}

/** A name, a size and, where a prediction spans several, their range. */
export function headwearRows(headwear: Headwear): [string, string, string][] {
  const helmet = ({ in_range, recommended_size }: HelmetSize): string => (in_range ? recommended_size : 'none');
  const rows: [string, (sizes: Sizes) => string | number][] = [
    ['EU', ({ hat_sizes }) => hat_sizes.eu_metric],
    ['US and UK', ({ hat_sizes }) => hat_sizes.us_uk],
    ['Japan', ({ hat_sizes }) => hat_sizes.jp_kr],
    ['Letter', ({ hat_sizes }) => hat_sizes.letter_size],
    ['Bicycle helmet', ({ bicycle_helmet }) => helmet(bicycle_helmet)],
    ['Motorcycle helmet', ({ motorcycle_helmet }) => helmet(motorcycle_helmet)],
    ...HARD_HAT_NAMES.map((name, i): (typeof rows)[number] => [
      `Hard hat, ${name}`,
      ({ hard_hats }) => (hard_hats[i].fits_standard_range ? 'fits' : 'no'),
    ]),
  ];
  return rows.map(([name, read]) => {
    const [low, high] = [headwear.range?.low, headwear.range?.high].map((sizes) => read(sizes ?? headwear));
    const range = name.startsWith('Hard hat')
      ? 'uncertain'
      : low === 'none'
        ? `up to ${high}`
        : high === 'none'
          ? `from ${low}`
          : `${low} to ${high}`;
    return [name, String(read(headwear)), low === high ? '' : range];
  });
}
