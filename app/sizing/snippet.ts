// The widget as one piece of HTML: its script, its guides, and as much of the predictor as they need.
import type { Sex } from '../bodies/predicting/choices.ts';
import { HEIGHT, MASS, narrowed, type Population } from '../bodies/predicting/estimate.ts';
import { populationOf } from '../bodies/predicting/population.ts';
import type { Tables } from '../bodies/predicting/tables.ts';
import { UserError } from '../errors.ts';
import { chartOf } from './chart.ts';
import type { Gender, Rule } from './choose.ts';
import { tableOf, type Guide } from './guide.ts';
import { TRY_ON } from './headwear.ts';
import { ruleLayers, type Library } from './library.ts';
import { HEAD } from './measures.ts';
import type { Wearers } from './people.ts';
import { keysOf, type Chart } from './recommend.ts';

export const MOST_SNIPPET_BYTES = 50_000;

export interface WidgetGuide {
  id: string;
  name: string;
  gender: Gender;
  chart: Chart;
  table: string[][];
  howTo: string[];
  warning?: string;
}

export interface WidgetData {
  guides: WidgetGuide[];
  rules: Rule[][];
  populations: Record<Sex, Population>;
}

export const tryOnWarning = (guide: Guide): string | undefined =>
  guide.columns.some(({ measure }) => measure === HEAD) &&
  !/\b(?<!hard[ -])(hat|cap|beanie)s?\b/i.test(`${guide.name} ${guide.type}`)
    ? TRY_ON
    : undefined;

const unicodeEscape = (mark: string): string => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** JSON whose text means nothing to HTML, to Liquid or to WordPress's shortcodes. */
const inertJson = (data: WidgetData): string =>
  JSON.stringify(data, (_, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(9)) : value,
  ).replace(/"(?:[^"\\]|\\.)*"/g, (text) => text.replace(/[<>&{}[\]]/g, unicodeEscape));

/** `script` defines `ArthronSize`. One guide is always shown. Among several, the library's rules choose. */
export function widgetSnippet(
  script: string,
  tables: Tables,
  library: Library,
  chosen: Guide[],
  wearers: Wearers = {},
): string {
  const { build = 'CIVILIAN', region = 'GLOBAL' } = wearers;
  const guides = chosen.map((guide): WidgetGuide => {
    const { id, name, gender, howTo } = guide;
    return {
      id,
      name,
      gender,
      chart: chartOf(guide),
      table: tableOf(guide),
      howTo: Object.values(howTo).filter(Boolean),
      warning: tryOnWarning(guide),
    };
  });
  const keys = [...new Set([HEIGHT, MASS, ...guides.flatMap(({ chart }) => keysOf(chart))])];
  const [female, male] = (['female', 'male'] as const).map((sex) =>
    narrowed(populationOf(tables, { sex, build, region }), keys),
  );
  const several = guides.length > 1;
  const rules = several
    ? ruleLayers(library).map((layer) => layer.filter(({ guide }) => guides.some(({ id }) => id === guide)))
    : [];
  const fields = several ? ' data-sku="" data-handle="" data-category="" data-type="" data-gender=""' : '';
  const code = `${script.trim()}\nArthronSize.mount(${inertJson({ guides, rules, populations: { female, male } })});`;
  // Plain ASCII reads alike whatever encoding the shop's page declares.
  const snippet = `<div data-arthron-size${fields}></div>\n<script>(function(){${code.replace(/\P{ASCII}/gu, (mark) => mark.split('').map(unicodeEscape).join(''))}})()</script>\n`;
  if (snippet.length < MOST_SNIPPET_BYTES) return snippet;
  throw new UserError(
    `The widget would be ${Math.ceil(snippet.length / 1000)} kB, and must stay under 50 kB. Export fewer or shorter guides at a time.`,
  );
}
