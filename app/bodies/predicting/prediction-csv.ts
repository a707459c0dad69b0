import { writeTable } from '../../formats/table-writer.ts';
import type { People } from './people.ts';
import type { Prediction } from './predict.ts';

/** One person, with a dimension a row. */
export const predictionCsv = ({ header, body_dimensions }: Prediction): string =>
  writeTable([
    ['dimension', 'value', 'low', 'high', 'unit', 'type', 'confidence_score', 'iso_code', 'description'],
    ...Object.entries(body_dimensions).map(
      ([key, { value, range_95, unit, type, confidence_score, iso_code, description }]) => [
        key,
        value,
        range_95?.[0],
        range_95?.[1],
        unit,
        type,
        confidence_score,
        iso_code,
        description,
      ],
    ),
    ...header.meta_warnings.map((warning) => [`# ${warning}`]),
  ]);

/** A person a row. Each dimension has its value and the two ends of its interval, under a heading that names the unit. */
export function peopleCsv({ headings, entries }: People, predictions: Prediction[]): string {
  const columns = new Map<string, { key: string; unit: string }>();
  for (const { body_dimensions } of predictions)
    for (const [key, { unit }] of Object.entries(body_dimensions)) columns.set(`${key} ${unit}`, { key, unit });
  const [dimensions, ends] = [[...columns.values()], ['', '_low', '_high']];
  const rows = predictions.map(({ header, body_dimensions }, i) => [
    ...entries[i].kept,
    ...dimensions.flatMap(({ key, unit }) => {
      const found = body_dimensions[key]?.unit === unit ? body_dimensions[key] : undefined;
      return [found?.value, found?.range_95?.[0], found?.range_95?.[1]];
    }),
    header.meta_warnings.join(' '),
  ]);
  return writeTable([
    [...headings, ...dimensions.flatMap(({ key, unit }) => ends.map((end) => `${key}${end}_${unit}`)), 'warnings'],
    ...rows,
  ]);
}
