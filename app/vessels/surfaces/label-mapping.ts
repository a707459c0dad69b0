// Which of a label map's labels are a vessel's tissues.
import type { LabelVolume, LegendEntry } from '../../asset/volume-schema.ts';
import { UserError } from '../../errors.ts';
import { listed } from '../../formats/names.ts';
import { TISSUES, type Tissue } from '../grid.ts';

/** By the label's value in the volume. Labels that are left out become background. */
export type LabelMapping = Record<number, Tissue | undefined>;

const NAMES: Record<Tissue, RegExp> = {
  lumen: /lumen|blood/i,
  calcium: /(?<!non.?)calci/i,
  wall: /wall|plaque|eem|media/i,
};
/** Metres. A map that is wider than this both ways is not taken for one artery unless it says so. */
const WIDEST = 0.06;

const isUnnamed = ({ name }: LegendEntry): boolean => /^(label|segment)_-?\d+$/i.test(name);

/** By name, or else by Arthron's own numbers. */
export function guessedMapping({ legend }: LabelVolume): LabelMapping {
  const byNumber = legend.every((entry) => isUnnamed(entry) && entry.value <= TISSUES.length);
  const tissueOf = ({ value, name }: LegendEntry): Tissue | undefined =>
    byNumber ? TISSUES[value - 1] : TISSUES.find((tissue) => NAMES[tissue].test(name));
  return Object.fromEntries(legend.flatMap((entry) => (tissueOf(entry) ? [[entry.value, tissueOf(entry)]] : [])));
}

/** Whether it is a vessel already, with a lumen and a wall under the right numbers, so that opening it changes nothing. */
export function isVesselMap(volume: LabelVolume): boolean {
  const { legend, counts, spacing } = volume;
  const mapping = guessedMapping(volume);
  const width = counts.map((count, axis) => count * spacing[axis]).sort((a, b) => a - b)[1];
  return (
    legend.every(({ value, code }) => !code && mapping[value] && mapping[value] === TISSUES[value - 1]) &&
    ['lumen', 'wall'].every((tissue) => Object.values(mapping).some((each) => each === tissue)) &&
    (width <= WIDEST || !legend.some(isUnnamed))
  );
}

/** Reads "1=lumen,2=wall". A label is given by its number in the file, or by its name. */
export function parseMapping(text: string, { legend }: LabelVolume, path: string): LabelMapping {
  const mapping: LabelMapping = {};
  for (const pair of text.split(/[,;]/).filter((each) => each.trim())) {
    const [label, target] = pair.split(/[=:]/).map((word) => word.trim().toLowerCase());
    const tissue = TISSUES.find((each, at) => target === each || target === String(at + 1));
    if (!tissue && target !== 'background' && target !== '0')
      throw new UserError(
        `"${pair.trim()}" maps no label. Write LABEL=TISSUE, with ${TISSUES.join(', ')} or background.`,
      );
    const entries = legend.filter(
      ({ value, code = value, name }) => label === String(code) || label === name.toLowerCase(),
    );
    // One mapping serves many files, and not every vessel has calcium.
    if (!entries.length && (tissue === 'lumen' || !/^-?\d+$/.test(label)) && tissue !== 'calcium') {
      const known = legend.map((entry) => (isUnnamed(entry) ? String(entry.code ?? entry.value) : entry.name));
      throw new UserError(`${path} has no label "${label}". It has ${listed(known)}.`);
    }
    for (const { value } of entries) mapping[value] = tissue;
  }
  return mapping;
}
