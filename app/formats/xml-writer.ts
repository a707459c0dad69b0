type Value = string | number | readonly number[] | undefined;

export interface XmlElement {
  tag: string;
  attributes: Record<string, Value>;
  children: XmlElement[];
  /** In place of children. */
  text?: Value;
}

/** Attributes that are undefined are left out. */
export function element(
  tag: string,
  attributes: XmlElement['attributes'] = {},
  children: XmlElement[] = [],
): XmlElement {
  return { tag, attributes, children };
}

export function textElement(tag: string, text: Value, attributes: XmlElement['attributes'] = {}): XmlElement {
  return { tag, attributes, children: [], text };
}

/** Nine significant digits, whatever the locale. */
export const formatNumber = (value: number): string => String(Number(value.toPrecision(9)));

/** Lengths and directions without their rounding noise, such as 6e-17 for zero. */
export const tidy = (values: readonly number[]): number[] => values.map((value) => Math.round(value * 1e9) / 1e9);

/** Replaces the characters that XML cannot hold even when escaped. */
export const xmlText = (text: string): string =>
  text.replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '_');

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function formatValue(value: NonNullable<Value>): string {
  if (typeof value !== 'string') return [value].flat().map(formatNumber).join(' ');
  return xmlText(value).replace(/[&<>"\t\n\r]/g, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

function formatElement({ tag, attributes, children, text }: XmlElement, indent: string): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${formatValue(value)}"`,
  );
  const start = `${indent}<${tag}${pairs.join('')}`;
  if (text !== undefined) return `${start}>${formatValue(text)}</${tag}>\n`;
  if (!children.length) return `${start}/>\n`;
  return `${start}>\n${children.map((child) => formatElement(child, `${indent}  `)).join('')}${indent}</${tag}>\n`;
}

export const formatXml = (root: XmlElement): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n${formatElement(root, '')}`;
