import { DOMParser, type Element } from '@xmldom/xmldom';
import { messageOf, UserError } from '../errors.ts';
import type { Vec3 } from '../geometry/vector.ts';
import { decodeText } from './text.ts';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Beyond this a value overflows the 32-bit floats of meshes and simulators. */
const LARGEST = 1e30;

/** An element of a file, whose complaints name the file and the line. */
export class XmlNode {
  private readonly element: Element;
  private readonly fileName: string;

  constructor(element: Element, fileName: string) {
    this.element = element;
    this.fileName = fileName;
  }

  get tag(): string {
    return this.element.tagName;
  }

  error(cause: string): UserError {
    return new UserError(`${this.fileName}, line ${this.element.lineNumber}: ${cause}.`);
  }

  children(tag?: string): XmlNode[] {
    const elements = [...this.element.childNodes].filter(
      (node): node is Element => node.nodeType === node.ELEMENT_NODE,
    );
    return elements.filter((each) => !tag || each.tagName === tag).map((each) => new XmlNode(each, this.fileName));
  }

  child(tag: string): XmlNode | undefined {
    return this.children(tag)[0];
  }

  /** Undefined if the attribute is absent or blank. */
  text(attribute: string): string | undefined {
    const value = this.element.getAttribute(attribute);
    return value?.trim() ? value : undefined;
  }

  /** For use after `??`. */
  lacks(what: string): never {
    throw this.error(`<${this.tag}> has no ${what}`);
  }

  numbers(attribute: string, ...counts: number[]): number[] | undefined {
    const value = this.text(attribute);
    if (value === undefined) return undefined;
    const words = value.trim().split(/\s+/);
    if (counts.includes(words.length) && words.every((word) => NUMBER.test(word) && Math.abs(Number(word)) < LARGEST)) {
      return words.map(Number);
    }
    const wanted = counts[0] === 1 ? 'a number' : `${counts[0]} numbers`;
    const hint = /\$[{(]/.test(value)
      ? '; expand the file with xacro first'
      : value.includes(',')
        ? ', with decimal points and no commas'
        : '';
    throw this.error(`${attribute}="${value.slice(0, 80)}" in <${this.tag}> must be ${wanted}${hint}`);
  }

  number(attribute: string): number | undefined {
    return this.numbers(attribute, 1)?.[0];
  }

  vector(attribute: string): Vec3 | undefined {
    const values = this.numbers(attribute, 3);
    return values && [values[0], values[1], values[2]];
  }
}

/** Files use prefixes such as xacro: and sensor: without declaring them, and URDF's own parser does not mind. */
function assumedNamespaces(source: string): Record<string, string> {
  const prefixes = Array.from(source.matchAll(/[<\s](?!xml)([a-z][\w-]{0,40}):[a-z]/gi), (match) => match[1]);
  return Object.fromEntries(prefixes.map((prefix) => [prefix, `urn:${prefix}`]));
}

/** The root element. Declared entities are refused, since they can expand without bound or name other files. */
export function parseXml(bytes: Uint8Array, fileName: string, warn: (message: string) => void): XmlNode {
  const { text, guessed } = decodeText(bytes);
  if (!text.trim()) throw new UserError(`${fileName} is empty.`);
  if (guessed)
    warn('The file is not UTF-8 and declares no other encoding, so it was read as Windows-1252: check the names.');
  if (text.includes('<!ENTITY'))
    throw new UserError(`${fileName} declares XML entities, which are not read. Write them out.`);
  // The declaration must come first, yet files often have blank lines or a comment above it.
  const source = text.replace(/<\?xml\s[^>]{0,200}\?>/, '').replace(/[\0\cZ]{1,512}$/, '');
  let problem: string | undefined;
  const parser = new DOMParser({
    xmlns: assumedNamespaces(source),
    // Left to itself it also takes some characters within names for line ends, as XML 1.1 does.
    normalizeLineEndings: (input) => input,
    onError(level, message, context: { locator?: { lineNumber?: number } }) {
      if (level === 'warning') return;
      problem ??= `line ${context.locator?.lineNumber || 1}: ${message.split('\n')[0].slice(0, 200)}`;
      throw new Error(problem);
    },
  });
  try {
    const root = parser.parseFromString(source, 'text/xml').documentElement;
    if (root) return new XmlNode(root, fileName);
  } catch (error) {
    problem ??= messageOf(error);
  }
  throw new UserError(`${fileName} is not well-formed XML (${problem ?? 'no element'}).`);
}
