/** Children that are strings become text nodes, so a guide's text is never read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function radios(
  legend: string,
  options: [value: string, name: string][],
  onChange: (value: string) => void,
): HTMLElement {
  const labels = options.map(([value, name], i) => {
    const input = element('input', { type: 'radio', name: legend, value });
    input.checked = !i;
    input.onchange = () => onChange(value);
    return element('label', {}, input, name);
  });
  return element('div', { class: 'radios', role: 'radiogroup', 'aria-label': legend }, ...labels);
}

export function chartTable(name: string, [headings, ...rows]: string[][]): HTMLElement {
  const head = element('tr', {}, ...headings.map((text) => element('th', { scope: 'col' }, text)));
  const body = rows.map(([label, ...cells]) =>
    element('tr', {}, element('th', { scope: 'row' }, label), ...cells.map((text) => element('td', {}, text))),
  );
  const table = element(
    'table',
    {},
    element('caption', {}, name),
    element('thead', {}, head),
    element('tbody', {}, ...body),
  );
  return element('div', { class: 'table', role: 'region', 'aria-label': name, tabindex: '0' }, table);
}
