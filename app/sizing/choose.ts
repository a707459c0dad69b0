// Which guide a product takes. This file imports nothing, so that the widget can carry it.

export const GENDERS = ['women', 'men', 'kids', 'unisex'] as const;
export type Gender = (typeof GENDERS)[number];

export interface Product {
  sku?: string;
  /** Or its ID in the shop. */
  handle?: string;
  category?: string;
  type?: string;
  gender?: string;
}

/** Gives a guide to one SKU, to one handle, or to the products that have all that it names of the rest. */
export interface Rule extends Product {
  guide: string;
}

export interface Choice {
  guide: string;
  by: 'sku' | 'handle' | 'kind';
}

const GENDER_WORDS: [Gender, RegExp][] = [
  ['kids', /\b(kids?|child(ren)?s?|juniors?|youths?|boys?|girls?|bab(y|ies)|toddlers?|kinder|enfants?)\b|キッズ/],
  ['women', /\b(wom[ae]ns?(wear)?|females?|lady|ladies|damen|femmes?)\b|^[fw]$|レディース/],
  ['men', /\b(m[ae]ns?(wear)?|males?|gents?|gentlemen|herren|hommes?)\b|^m$|メンズ/],
];

const folded = (text = ''): string => text.normalize('NFKC').trim().toLowerCase();

/** "Ladies", "Women's" and "female" are alike. Both sexes, or neither, is unisex. */
export function genderOf(text?: string): Gender {
  const words = folded(text).replace(/_/g, ' ');
  const found = GENDER_WORDS.filter(([, pattern]) => pattern.test(words)).map(([gender]) => gender);
  return found[0] === 'kids' || found.length === 1 ? found[0] : 'unisex';
}

/** "T-Shirts" and "tshirt" are alike, and so are "Dresses" and "dress". */
const stem = (text?: string): string =>
  folded(text)
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/(ie|y)s?$/, 'y')
    .replace(/(.{3,}?)[es]*$/, '$1');

/** How closely a rule describes a product: 0 if it does not. */
function closeness(rule: Rule, product: Product): number {
  const gender = genderOf(rule.gender);
  if (rule.sku || rule.handle || (gender !== 'unisex' && gender !== genderOf(product.gender))) return 0;
  if ((['category', 'type'] as const).some((field) => rule[field] && stem(rule[field]) !== stem(product[field])))
    return 0;
  return 1 + (rule.type ? 4 : 0) + (rule.category ? 2 : 0) + (gender === 'unisex' ? 0 : 1);
}

/** By SKU, then handle, then kind. An earlier layer of rules outranks a later one. */
export function chooseGuide(layers: Rule[][], product: Product): Choice | undefined {
  for (const by of ['sku', 'handle'] as const) {
    const rule = layers.flat().find((each) => each[by] && folded(each[by]) === folded(product[by]));
    if (rule) return { guide: rule.guide, by };
  }
  for (const rules of layers) {
    const scores = rules.map((rule) => closeness(rule, product));
    const best = Math.max(0, ...scores);
    if (best) return { guide: rules[scores.indexOf(best)].guide, by: 'kind' };
  }
  return undefined;
}
