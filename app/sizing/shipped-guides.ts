// Our own guides: even grades around the surveyed bodies. They follow no brand and no standard.
import type { Gender, Rule } from './choose.ts';
import type { Column, Guide } from './guide.ts';
import { CHEST, HEAD, NATURAL_WAIST, NAVEL } from './measures.ts';

const HOW_TO: Record<string, string> = {
  chest: 'Chest: around the fullest part, with the tape level.',
  bust: 'Bust: around the fullest part, with the tape level.',
  waist: 'Waist: around the navel, without pulling in.',
  natural_waist: 'Natural waist: around the narrowest part.',
  hips: 'Hips: around the fullest part, with the feet together.',
  height: 'Height: standing straight, without shoes.',
  head: 'Head: around the widest part, just above the ears and brows.',
  foot_length: 'Foot length: from the heel to the longest toe, standing.',
};

type Graded = [column: Column, cells: (string | number)[]];

function graded(label: string, measure: string | undefined, cells: Graded[1], more: Partial<Column> = {}): Graded {
  return [
    {
      key: label.toLowerCase().replace(/ \(.*/, '').replaceAll(' ', '_'),
      label,
      ...(measure && { measure, unit: 'cm' }),
      ...more,
    },
    cells,
  ];
}

const between = (...edges: number[]): string[] => edges.slice(1).map((edge, i) => `${edges[i]}–${edge}`);

function guide(id: string, name: string, gender: Gender, category: string, sizes: string, ...columns: Graded[]): Guide {
  return {
    id,
    name,
    gender,
    category,
    howTo: Object.fromEntries(columns.filter(([{ key }]) => key in HOW_TO).map(([{ key }]) => [key, HOW_TO[key]])),
    columns: columns.map(([column]) => column),
    rows: sizes.split(' ').map((label, i) => ({
      label,
      cells: Object.fromEntries(columns.map(([{ key }, cells]) => [key, String(cells[i])])),
    })),
  };
}

const LETTERS = 'XS S M L XL XXL 3XL';
const HIPS = 'hip_circumference';
const WOMENS_HIPS = graded('Hips', HIPS, between(84, 92, 99, 106, 114, 123, 133, 145));
const MENS_WAIST = graded('Waist', NAVEL, between(66, 76, 84, 92, 101, 111, 122, 134));
const SHOES = Array.from({ length: 14 }, (_, i) => 35 + i);

export const SHIPPED_GUIDES: Guide[] = [
  guide(
    'women-tops',
    'Women’s tops',
    'women',
    'tops',
    LETTERS,
    graded('Bust', CHEST, between(76, 84, 91, 98, 106, 116, 127, 139)),
    WOMENS_HIPS,
  ),
  guide(
    'women-bottoms',
    'Women’s trousers and skirts',
    'women',
    'bottoms',
    LETTERS,
    graded('Natural waist', NATURAL_WAIST, between(58, 67, 74, 81, 89, 99, 110, 122)),
    WOMENS_HIPS,
  ),
  guide(
    'men-tops',
    'Men’s tops',
    'men',
    'tops',
    LETTERS,
    graded('Chest', CHEST, between(80, 88, 96, 104, 112, 121, 131, 142)),
    MENS_WAIST,
  ),
  guide(
    'men-bottoms',
    'Men’s trousers',
    'men',
    'bottoms',
    LETTERS,
    MENS_WAIST,
    graded('Hips', HIPS, between(82, 90, 97, 104, 111, 119, 128, 138)),
  ),
  guide(
    'unisex-tshirt',
    'Unisex T-shirt',
    'unisex',
    'tops',
    LETTERS,
    graded('Half chest', CHEST, [45, 49, 53, 57, 62, 67, 72], { key: 'chest', basis: 'flat', ease: 8 }),
    graded('Length (cm)', undefined, [66, 69, 72, 74, 76, 78, 80]),
  ),
  guide(
    'kids-clothes',
    'Children’s clothes',
    'kids',
    'clothes',
    '92 104 116 128 140 152 164',
    graded('Height', 'body_height', between(80, 92, 104, 116, 128, 140, 152, 164)),
  ),
  // An EU size is two thirds of a centimetre of a last that is about 1.5 cm longer than the foot.
  guide(
    'shoes',
    'Shoes, EU sizes',
    'unisex',
    'footwear',
    SHOES.join(' '),
    graded(
      'Foot length',
      'foot_length',
      SHOES.map((size) => (size / 1.5 - 1.5).toFixed(1)),
    ),
  ),
  guide(
    'hats',
    'Hats',
    'unisex',
    'headwear',
    'XS S M L XL XXL',
    graded('Head', HEAD, ['52–54', '55–56', '57–58', '59–60', '61–62', '63–64']),
  ),
];

const TOPS = 'top shirt t-shirt tee blouse dress sweater hoodie jacket coat outerwear';
const BOTTOMS = 'bottom trousers pants jeans shorts skirt leggings';

const rulesFor = (words: string, guide: string, gender?: Gender): Rule[] =>
  words.split(' ').flatMap((word) => [
    { guide, gender, type: word },
    { guide, gender, category: word },
  ]);

export const DEFAULT_RULES: Rule[] = [
  ...rulesFor(TOPS, 'women-tops', 'women'),
  ...rulesFor(BOTTOMS, 'women-bottoms', 'women'),
  ...rulesFor(TOPS, 'men-tops', 'men'),
  ...rulesFor(BOTTOMS, 'men-bottoms', 'men'),
  ...rulesFor(`${TOPS} ${BOTTOMS} clothes`, 'kids-clothes', 'kids'),
  ...rulesFor(TOPS, 'unisex-tshirt'),
  ...rulesFor('footwear shoe boot sneaker', 'shoes'),
  ...rulesFor('headwear hat cap', 'hats'),
];
