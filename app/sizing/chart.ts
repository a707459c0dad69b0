// From a guide's text to the ranges of the bodies that each size is for.
import { messageOf, UserError } from '../errors.ts';
import { validate } from '../validate.ts';
import { readMeasured, type Span } from './cells.ts';
import { guideSchema, type Column, type Guide } from './guide.ts';
import { MEASURES, UNITS } from './measures.ts';
import { OPEN_END, type Chart } from './recommend.ts';

/** Either side of a column's only value, as a share of it. */
const LONE_REACH = 0.04;

/** A single value reaches halfway to its neighbours, and so do ranges that only rounding parts: 92-96 and 97-102. */
function widened(spans: (Span | undefined)[]): (Span | undefined)[] {
  const known = spans.filter((span) => span !== undefined);
  // A column of upper limits alone gives each size what lies above the limit before it.
  if (known.every(([low]) => !low))
    return spans.map(
      (span) => span && [Math.max(0, ...known.map(([, top]) => top).filter((top) => top < span[1])), span[1]],
    );
  return spans.map((span) => {
    if (!span) return undefined;
    const [low, high] = span;
    const others = known.filter((other) => other[0] !== low || other[1] !== high);
    const below = low - Math.max(...others.filter(([start]) => start < low).map(([, end]) => end));
    const above = Math.min(...others.filter(([, end]) => end > high).map(([start]) => start)) - high;
    if (low < high)
      return [below > 0 && below <= 1 ? low - below / 2 : low, above > 0 && above <= 1 ? high + above / 2 : high];
    const steps = [below, above].map((step) => Math.max(0, step));
    const usual = steps.find(Number.isFinite) ?? 2 * LONE_REACH * low;
    const [down, up] = steps.map((step) => (Number.isFinite(step) ? step : usual) / 2);
    return [low - down, high + up];
  });
}

function rangesOf(guide: Guide, column: Column): (Span | null)[] {
  const { key, label, unit = 'cm', basis, ease = 0 } = column;
  const spans = guide.rows.map((row) => {
    try {
      return readMeasured(row.cells[key] ?? '', column);
    } catch (error) {
      throw new UserError(`${guide.name}: "${label}" of size ${row.label} ${messageOf(error)}`);
    }
  });
  const onBody = (end: number): number => {
    const value = (basis ? end * (basis === 'flat' ? 2 : 1) - ease : end) * UNITS[unit];
    return Math.min(OPEN_END, Math.max(0, Math.round(10 * value) / 10));
  };
  return widened(spans).map((span) => (span ? [span[0] && onBody(span[0]), onBody(span[1])] : null));
}

/** It has no measures if no column stands for one. A size that gives none is left out. */
export function chartOf(guide: Guide): Chart {
  const measures = guide.columns.flatMap((column) => {
    const { measure: key } = column;
    const ranges = key ? rangesOf(guide, column) : [];
    const name = column.label.replace(/\s*[([].*[)\]]\s*$/, '') || column.label;
    return key && ranges.some(Boolean) ? { key, name, firm: MEASURES[key].firm, ranges } : [];
  });
  const isGiven = (_: unknown, size: number): boolean => measures.some(({ ranges }) => ranges[size]);
  const anyFirm = measures.some(({ firm }) => firm);
  return {
    sizes: guide.rows.map(({ label }) => label).filter(isGiven),
    measures: measures.map((each) => ({ ...each, firm: each.firm || !anyFirm, ranges: each.ranges.filter(isGiven) })),
  };
}

/** The guide, if its shape is right and every measured cell can be read. */
export function checkedGuide(given: unknown, complaint = 'The guide is not valid'): Guide {
  const guide = validate(guideSchema, given, complaint);
  chartOf(guide);
  return guide;
}

export function usableChart(guide: Guide): Chart {
  const chart = chartOf(guide);
  if (chart.measures.length) return chart;
  throw new UserError(`${guide.name} cannot recommend a size: none of its columns stands for a body measurement.`);
}
