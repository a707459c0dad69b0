// The widget in a shop's page. It sends and stores nothing, and its shadow root keeps its fields out of the shop's forms.
import type { Sex } from '../../../../app/bodies/predicting/choices.ts';
import { estimate, HEIGHT, MASS, type Anchors } from '../../../../app/bodies/predicting/estimate.ts';
import { meanOf } from '../../../../app/bodies/predicting/gaussian.ts';
import { chooseGuide } from '../../../../app/sizing/choose.ts';
import { describe, exactly, keysOf, percentOf, recommend } from '../../../../app/sizing/recommend.ts';
import type { WidgetData, WidgetGuide } from '../../../../app/sizing/snippet.ts';
import { chartTable, element, radios } from './elements.ts';
import { readEntry, unitOf } from './entry.ts';
import { preselect, productOn } from './variants.ts';
import style from './widget.css?inline';

/** What is believed of an entry, as shares of the median adult's. */
function limitsOf(key: string, isChild: boolean): [number, number] {
  if (key === MASS) return [isChild ? 0.02 : 0.35, 3.6];
  return [isChild ? 0.2 : 0.6, /chest|waist|hip|thigh|bust|calf|neck/.test(key) ? 2.2 : 1.4];
}

function show(host: HTMLElement, { guides, rules, populations }: WidgetData): void {
  const product = productOn(host);
  function guideFor(sex: Sex): WidgetGuide | undefined {
    const id = host.dataset.guide || chooseGuide(rules, { ...product, gender: product.gender || sex })?.guide;
    return guides.length === 1 ? guides[0] : guides.find((each) => each.id === id);
  }
  const offered = (['female', 'male'] as const).filter((sex) => {
    const gender = guideFor(sex)?.gender;
    return gender && gender !== (sex === 'male' ? 'women' : 'men');
  });
  const [first] = offered.flatMap((sex) => guideFor(sex) ?? []);
  if (!first) return;
  let [sex, guide, imperial] = [offered[0], first, false];

  const inputs = new Map<string, HTMLInputElement>();
  const [fields, chart] = [element('div', { class: 'fields' }), element('div')];
  const hint = element('p', {}, 'Your measurements stay in this browser.');
  const status = element('div', { role: 'status', id: 'status' });
  const names = (): Map<string, string> =>
    new Map([
      ...(guide.gender === 'kids'
        ? []
        : ([
            [HEIGHT, 'Height'],
            [MASS, 'Weight'],
          ] as const)),
      ...guide.chart.measures.map(({ key, name }) => [key, name] as const),
    ]);

  function draw(): void {
    guide = guideFor(sex) ?? guide;
    const labels = [...names()].map(([key, name]) => {
      const input = inputs.get(key) ?? element('input', { autocomplete: 'off' });
      inputs.set(key, input);
      const inFeet = imperial && key === HEIGHT;
      input.inputMode = inFeet ? 'text' : 'decimal';
      input.placeholder = inFeet
        ? `5'7" or 67`
        : key === HEIGHT || key === MASS || guide.gender === 'kids'
          ? ''
          : 'Optional';
      return element('label', {}, element('span', {}, `${name} (${unitOf(key, imperial)[0]})`), input);
    });
    fields.replaceChildren(...labels);
    chart.replaceChildren(chartTable(guide.name, guide.table), ...guide.howTo.map((text) => element('p', {}, text)));
    status.replaceChildren();
  }

  /** Each entry as it was last converted, so that switching units and back changes no answer. */
  const converted = new Map<string, { text: string; value: number }>();
  function valueOf(key: string, text: string): number {
    const known = converted.get(key);
    return known?.text === text ? known.value : readEntry(text, key, imperial);
  }

  function switchUnits(system: string): void {
    for (const [key, input] of inputs) {
      const value = valueOf(key, input.value);
      if (!value) continue;
      input.value = String(Number((value / unitOf(key, system === 'in')[1]).toFixed(1)));
      converted.set(key, { text: input.value, value });
    }
    imperial = system === 'in';
    draw();
  }

  function refuse(key: string, message: string): undefined {
    const input = inputs.get(key);
    input?.setAttribute('aria-invalid', 'true');
    input?.setAttribute('aria-describedby', 'status');
    input?.focus();
    status.replaceChildren(message);
  }

  function readAnchors(): Anchors | undefined {
    const [anchors, isChild]: [Anchors, boolean] = [{}, guide.gender === 'kids'];
    for (const input of inputs.values())
      for (const name of ['aria-invalid', 'aria-describedby']) input.removeAttribute(name);
    for (const [key, name] of names()) {
      const text = inputs.get(key)?.value.trim();
      if (!text) continue;
      const [value, [symbol, size]] = [valueOf(key, text), unitOf(key, imperial)];
      const median = Math.exp(meanOf(populations[sex].logs, key));
      const [low, high] = limitsOf(key, isChild).map((share) => Math.round((share * median) / size));
      if (!(value >= low * size && value <= high * size))
        return refuse(key, `${name} must be a number from ${low} to ${high} ${symbol}.`);
      anchors[key] = value;
    }
    // The predictor inside is for adults.
    const unmeasured = keysOf(guide.chart).filter((key) => !(key in anchors));
    const [missing] = isChild || !unmeasured.length ? unmeasured : [HEIGHT, MASS].filter((key) => !(key in anchors));
    return missing ? refuse(missing, `${names().get(missing)} is needed.`) : anchors;
  }

  function answer(event: Event): void {
    event.preventDefault();
    if (!guide.chart.measures.length) return status.replaceChildren('Please see the size chart.');
    const [anchors, keys] = [readAnchors(), keysOf(guide.chart)];
    if (!anchors) return;
    const predicted = keys.every((key) => key in anchors) ? undefined : estimate(populations[sex], anchors);
    const result = recommend(guide.chart, predicted?.joint(keys) ?? exactly(keys, anchors));
    const { headline, detail } = describe(result);
    const likely = result.sizes.filter(({ size, probability }) => size !== result.size && probability >= 0.05);
    const selected = result.status === 'outside' ? undefined : preselect(host, result.size);
    const lines = [
      detail,
      likely.length > 0 &&
        `Also possible: ${likely.map(({ size, probability }) => `${size} (${percentOf(probability)})`).join(', ')}.`,
      selected !== undefined &&
        (selected ? `${result.size} is now selected.` : `${result.size} is not available here.`),
      predicted?.unusual
        ? 'These measurements are unusual, so please check them.'
        : predicted && 'Add a tape measurement for a surer answer.',
      guide.warning,
    ];
    status.replaceChildren(
      element('strong', {}, headline),
      ...lines.flatMap((line) => (line ? element('p', {}, line) : [])),
    );
  }

  const sexes = radios(
    'Body',
    [
      ['female', 'Female'],
      ['male', 'Male'],
    ],
    (value) => {
      sex = value as Sex;
      draw();
    },
  );
  sexes.hidden = offered.length < 2 || guide.gender === 'kids';
  const units = radios(
    'Units',
    [
      ['cm', 'cm, kg'],
      ['in', 'in, lb'],
    ],
    switchUnits,
  );
  const form = element(
    'form',
    {},
    element('div', { class: 'choices' }, sexes, units),
    fields,
    element('button', {}, 'Recommend a size'),
    hint,
  );
  form.onsubmit = answer;
  draw();
  const canRecommend = guide.chart.measures.length > 0;
  const parts = canRecommend
    ? [form, status, element('details', {}, element('summary', {}, 'Size chart'), chart)]
    : [chart];
  const summary = element('summary', {}, canRecommend ? 'Find my size' : 'Size chart');
  const root = host.attachShadow({ mode: 'open' });
  root.append(element('style', {}, style), element('details', { class: 'widget', lang: 'en' }, summary, ...parts));
  // The shop's own listeners would take these for changes to its form.
  for (const type of ['input', 'keydown', 'keyup', 'keypress'])
    form.addEventListener(type, (event) => event.stopPropagation());
}

export function mount(data: WidgetData): void {
  for (const host of document.querySelectorAll<HTMLElement>('[data-arthron-size=""]')) {
    host.dataset.arthronSize = 'ready';
    show(host, data);
  }
}
