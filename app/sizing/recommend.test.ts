import { expect, test } from 'vitest';
import { loadDimensionTables } from '../../main/engine/dimension-tables.ts';
import { createTools } from '../../main/engine/tools.ts';
import { shippedBody } from '../../tests/support/body.ts';
import { gapOf, sizeTrials } from '../../tests/support/size-trial.ts';
import { figureOfShape } from '../bodies/measuring/figure.ts';
import { chartOf } from './chart.ts';
import { chooseGuide, genderOf } from './choose.ts';
import { anchorsOn, fitMap } from './fit-map.ts';
import { readGuides } from './guide-files.ts';
import { headwearOf } from './headwear.ts';
import { guideFor } from './library.ts';
import { coverageOf } from './people.ts';
import { describe, exactly, fitsOf, keysOf, recommend } from './recommend.ts';
import { SHIPPED_GUIDES } from './shipped-guides.ts';

const chartFrom = (csv) => chartOf(readGuides(Buffer.from(csv), 'chart.csv').guides[0]);
const shipped = (id) => SHIPPED_GUIDES.find((guide) => guide.id === id);
const measured = (chart, ...cm) =>
  recommend(chart, exactly(keysOf(chart), Object.fromEntries(keysOf(chart).map((key, i) => [key, 10 * cm[i]]))));
const TOPS = chartFrom('Size,Chest (cm),Waist (cm)\nS,88-96,72-80\nM,96-104,80-88\nL,104-112,88-96');

test.each([
  [[100, 82], 'Size M', 'M', 'Chest', ['fits', 'fits']],
  [[92, 92], 'Size L', 'L', 'Waist', ['loose', 'fits']],
  [[103.8, 82], 'Between M and L', 'M', 'Chest', ['fits', 'fits']],
  [[100, 99], 'Outside the chart', 'L', 'Waist', ['loose', 'tight']],
  [[86, 60], 'Outside the chart', 'S', 'Chest', ['loose', 'loose']],
])('a body of %j is "%s"', (body, headline, size, decidedBy, fits) => {
  const answer = measured(TOPS, ...body);
  expect([describe(answer).headline, answer.size, answer.decidedBy, answer.fits.map(({ fit }) => fit)]).toEqual([
    headline,
    size,
    decidedBy,
    fits,
  ]);
});

test('gaps, lengths, upper limits, single values and ease', () => {
  expect(measured(chartFrom('Size,Chest (cm)\nS,88-90\nM,96-98'), 93)).toMatchObject({
    size: 'M',
    between: ['S', 'M'],
  });
  const trousers = chartFrom('Size,Waist (cm),Inseam (cm)\n32S,78-84,76\n32L,78-84,86\n34S,84-90,76\n34L,84-90,86');
  expect([measured(trousers, 86, 77).size, measured(trousers, 80, 95).size]).toEqual(['34S', '32L']);
  expect(measured(chartFrom('Size,maxChest\nS,940\nM,990\nL,1060'), 95)).toMatchObject({ size: 'M', status: 'fits' });
  // Twice 53 cm less 8 of ease, and halfway to the sizes beside it.
  expect(chartOf(shipped('unisex-tshirt')).measures[0].ranges[2]).toEqual([940, 1020]);
});

test('probabilities follow the joint distribution', () => {
  // Centred on M's upper corner, the chance that neither is past it is 1/4 + asin(correlation) / 2π.
  for (const correlation of [-0.6, 0, 0.9]) {
    const covariance = [
      [1, correlation],
      [correlation, 1],
    ].map((row) => row.map((value) => value * 0.015 ** 2));
    const { sizes } = recommend(TOPS, { keys: keysOf(TOPS), mean: [Math.log(1040), Math.log(880)], covariance });
    const expected = 0.25 + Math.asin(correlation) / (2 * Math.PI);
    expect(Math.abs(sizes[1].probability - expected)).toBeLessThan(0.01);
    expect(Math.abs(sizes[2].probability - (1 - expected))).toBeLessThan(0.01);
  }
});

test.skipIf(!process.env.ARTHRON_DATA)(
  'on people never seen, the stated probabilities come true within 5 points',
  () => {
    const [{ people, right, commonest, bins }] = sizeTrials([shipped('women-tops')]);
    expect(people).toBeGreaterThan(1500);
    expect(right).toBeGreaterThan(1.5 * commonest);
    for (const bin of bins.filter(({ count }) => count >= 250)) expect(gapOf(bin)).toBeLessThan(0.05);
  },
);

test('a chart that stops at the median leaves out the heavier half', async () => {
  const tables = await loadDimensionTables(createTools());
  const { keys, mean } = tables.sexes.male.soldiers;
  const median = Math.exp(mean[keys.indexOf('chest_circumference')]);
  const { sizes, leftOut } = coverageOf(tables, chartFrom(`Size,Chest (mm)\nOne,500-${median.toFixed(1)}`), ['male'], {
    build: 'ATHLETIC',
  });
  expect(sizes[0].probability).toBeCloseTo(0.5, 2);
  expect(leftOut).toMatchObject([{ side: 'above', measure: 'Chest' }]);
  expect(leftOut[0].mass).toBeGreaterThan(90);
});

test('a size shows tight at the chest and loose at the waist, and nowhere else', async () => {
  const figure = figureOfShape(await shippedBody(), { sex: 1 });
  const anchors = anchorsOn(figure, []);
  const [chest, waist, height] = ['chest_circumference', 'waist_circumference_omphalion', 'body_height'].map((key) =>
    Math.round(anchors[key]),
  );
  const chart = chartFrom(`Size,Chest (mm),Waist (mm)\nOne,${chest - 150}-${chest - 50},${waist + 50}-${waist + 150}`);
  const { places: map } = fitMap(figure, fitsOf(chart, exactly(keysOf(chart), anchors), 0));
  const levels = (test) =>
    [...map.keys()]
      .filter((vertex) => test(map[vertex]))
      .map((vertex) => (1000 * figure.positions[3 * vertex + 2]) / height);
  const [tight, loose] = [levels((place) => place > 1), levels((place) => place < 0)];
  expect(Math.min(tight.length, loose.length)).toBeGreaterThan(50);
  expect(Math.min(...tight)).toBeGreaterThan(Math.max(...loose));
  expect([Math.max(...tight) < 0.85, Math.min(...loose) > 0.5]).toEqual([true, true]);
});

test.each([
  [580, 58, '7¼', 'M', 'S/M', 'L', true],
  [558.8, 56, '7', 'S', 'S/M', 'S', true],
  [545, 55, '6⅞', 'S', 'S/M', 'S', true],
  [500, 50, '6¼', 'XS', 'XS/S', 'Custom fit required', false],
  [650, 65, '8⅛', 'XXL', 'L/XL', 'Custom fit required', false],
])('a head of %d mm', (value, eu, us, letter, bicycle, motorcycle, hardHat) =>
  expect(headwearOf({ value, low: value, high: value })).toMatchObject({
    hat_sizes: { eu_metric: eu, jp_kr: eu, us_uk: us, letter_size: letter },
    bicycle_helmet: { recommended_size: bicycle },
    motorcycle_helmet: { recommended_size: motorcycle },
    hard_hat_check: { fits_standard_range: hardHat },
    range: null,
  }),
);

test('a guide is chosen by SKU, then handle, then kind, and the user outranks the defaults', () => {
  expect(['Ladies', "Women's", 'mens', 'MALE', 'Junior', 'men & women', 'human'].map(genderOf)).toEqual([
    'women',
    'women',
    'men',
    'men',
    'kids',
    'unisex',
    'unisex',
  ]);
  const rules = [
    { guide: 'kind', type: 'Dress', gender: 'lady' },
    { guide: 'handle', handle: 'h' },
    { guide: 'sku', sku: 'a-1' },
  ];
  const product = { sku: 'A-1 ', handle: 'H', type: 'dresses', gender: 'Ladies' };
  const chosen = [{}, { sku: 'b' }, { sku: '', handle: '' }, { sku: '', handle: '', gender: 'men' }].map(
    (change) => chooseGuide([rules], { ...product, ...change })?.guide,
  );
  expect(chosen).toEqual(['sku', 'handle', 'kind', undefined]);
  const hoodies = { type: 'Hoodies', gender: 'mens' };
  expect(guideFor({ guides: [], rules: [] }, hoodies).id).toBe('men-tops');
  expect(guideFor({ guides: [], rules: [{ guide: 'unisex-tshirt', type: 'hoodie' }] }, hoodies).id).toBe(
    'unisex-tshirt',
  );
});
