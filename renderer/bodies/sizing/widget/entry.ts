// A measurement as a shopper types it. The studio's reader knows many more units, and is too large to carry.

/** In millimetres or kilograms. */
export const unitOf = (key: string, imperial: boolean): [symbol: string, size: number] =>
  key === 'body_mass' ? (imperial ? ['lb', 0.45359237] : ['kg', 1]) : imperial ? ['in', 25.4] : ['cm', 10];

const SIZES: Record<string, number> = {
  cm: 10,
  mm: 1,
  m: 1000,
  in: 25.4,
  '"': 25.4,
  kg: 1,
  lb: 0.45359237,
  lbs: 0.45359237,
};
const ENTRY = /^(?:(\d)\s*(?:'|ft)\s*)?(\d+(?:\.\d*)?)?(?:\s+(\d)\/(\d+))?\s*(cm|mm|m|in|"|kg|lbs?)?$/;

/** Reads "178", "70,5", "36½", "5'10" and "82 kg". NaN for anything else. */
export function readEntry(typed: string, key: string, imperial: boolean): number {
  const text = typed
    .replace(/[¼-¾⅛-⅞]/, ' $&')
    .replace(/[″”]|''/, '"')
    .replace(/[′’]/, "'")
    .normalize('NFKC')
    .replace('⁄', '/')
    .replace(',', '.');
  const [found, feet, whole = '0', over = '0', under = '1', unit] = ENTRY.exec(text.trim().toLowerCase()) ?? [];
  if (!found || ((feet || unit) && /^(kg|lb)/.test(unit ?? '') !== (key === 'body_mass'))) return NaN;
  const amount = Number(whole) + Number(over) / Number(under);
  return feet ? (12 * Number(feet) + amount) * 25.4 : amount * (unit ? SIZES[unit] : unitOf(key, imperial)[1]);
}
