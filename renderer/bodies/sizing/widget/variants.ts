// The shop's own page: which product it shows, and its control for the size.
import type { Product } from '../../../../app/sizing/choose.ts';

/** The snippet's attributes, or else what Shopify's and WooCommerce's addresses and markup say. */
export function productOn({ dataset }: HTMLElement): Product {
  const slug = /\/products?\/([^/]+)/.exec(location.pathname)?.[1];
  return {
    ...dataset,
    sku: dataset.sku || document.querySelector('.product_meta .sku')?.textContent || undefined,
    handle: dataset.handle || slug?.replace(/(%[c-f][\da-f])(%[89ab][\da-f])+/gi, decodeURIComponent),
  };
}

const SIZE_OPTION = /(^|[^a-z])(sizes?|gr(ö|oe|o)(ß|ss)e|taille|talla|taglia|maat)([^a-z]|$)|サイズ/i;
const NAMING = ['name', 'data-option', 'data-option-name', 'data-attribute_name', 'aria-label'];

type Control = HTMLSelectElement | HTMLInputElement;

function isForSize(control: Control): boolean {
  const label =
    control instanceof HTMLSelectElement ? control.labels[0] : control.closest('fieldset')?.querySelector('legend');
  return [label?.textContent, ...NAMING.map((name) => control.getAttribute(name))].some((text) =>
    SIZE_OPTION.test(text ?? ''),
  );
}

/** "X-Large" is XL and "2XL" is XXL, but "L" is never "XL". */
const canonical = (size: string): string =>
  size
    .toLowerCase()
    .replace(/(\d)[.,-](?=\d)/g, '$1.')
    .replace(/[\s_-]/g, '')
    .replace(/extra/g, 'x')
    .replace(/small|medium|large/, (word) => word[0])
    .replace(/^([2-9])x(?=[ls]$)/, (_, count: string) => 'x'.repeat(Number(count)));

/** Chooses the size as a shopper would, in the size control nearest to the widget. Says whether it is on offer. */
export function preselect(host: HTMLElement, size: string): boolean | undefined {
  let controls: Control[] = [];
  for (let scope = host.parentElement; scope && !controls.length; scope = scope.parentElement)
    controls = [...scope.querySelectorAll<Control>('select, input[type=radio]')].filter(isForSize);
  if (!controls.length) return undefined;
  const names = (text?: string | null): boolean => canonical(text ?? '') === canonical(size);
  for (const control of controls.filter(({ name, disabled }) => name === controls[0].name && !disabled)) {
    if (control instanceof HTMLInputElement) {
      // Shopify's themes mark a size that is sold out by this class.
      if (control.classList.contains('disabled') || ![control.value, control.labels?.[0]?.textContent].some(names))
        continue;
      control.click();
      return true;
    }
    const options = [...control.options];
    const option = options.find(({ text }) => names(text)) ?? options.find(({ value }) => names(value));
    if (!option || option.disabled) continue;
    option.selected = true;
    for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
    return true;
  }
  return false;
}
