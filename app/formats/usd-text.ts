// The syntax of a .usda file.
import type { Pose, Quat } from '../geometry/vector.ts';
import { asciiFileName, uniqueNames } from './names.ts';
import { TextBuffer } from './text-buffer.ts';
import { formatNumber, tidy } from './xml-writer.ts';

/** An array too long to pass through strings. */
export interface UsdArray {
  values: ArrayLike<number>;
  width: number;
  decimals: number;
  interpolation?: 'vertex';
}

/** By declaration, such as "float physics:mass". Text is written as it is, null only declares, undefined is left out. */
export type Properties = Record<string, string | number | readonly number[] | UsdArray | null | undefined>;

export interface Prim {
  type: string;
  name: string;
  /** The user's name for it, which is written where `name` had to differ. */
  title?: string;
  kind?: string;
  schemas?: string[];
  properties?: Properties;
  children?: Prim[];
}

const ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export const quoted = (text: string): string =>
  `"${text.replace(/["\\\p{Cc}]/gu, (character) => ESCAPES[character] ?? '_')}"`;

/** Returns a function that makes names into distinct identifiers, in ASCII since older USD takes no other. */
export function primNames(): (name: string, fallback: string) => string {
  const unique = uniqueNames();
  return (name, fallback) =>
    unique(/^[a-z_]\w*$/i.test(name) ? name : asciiFileName(name, fallback).replaceAll('-', '_').replace(/^\d/, '_$&'));
}

export const wxyz = ([x, y, z, w]: Quat): number[] => tidy([w, x, y, z].map((value) => value / Math.hypot(x, y, z, w)));

export function placement({ position, rotation }: Pose, scale?: number[]): Properties {
  const operations = ['translate', 'orient', ...(scale ? ['scale'] : [])].map((name) => `"xformOp:${name}"`);
  return {
    'double3 xformOp:translate': tidy(position),
    'quatd xformOp:orient': wxyz(rotation),
    'double3 xformOp:scale': scale,
    'uniform token[] xformOpOrder': `[${operations.join(', ')}]`,
  };
}

function addArray(text: TextBuffer, { values, width, decimals, interpolation }: UsdArray): void {
  text.add('[');
  for (let i = 0; i < values.length; i++) {
    if (i) text.add(', ');
    if (width > 1 && i % width === 0) text.add('(');
    text.number(values[i], decimals);
    if (width > 1 && i % width === width - 1) text.add(')');
  }
  text.add(interpolation ? `] (interpolation = "${interpolation}")` : ']');
}

function addPrim(text: TextBuffer, prim: Prim, indent: string): void {
  const { type, name, title = name, kind, schemas = [], properties = {}, children = [] } = prim;
  const inner = `${indent}    `;
  const metadata = [
    ...(schemas.length ? [`prepend apiSchemas = [${schemas.map(quoted).join(', ')}]`] : []),
    ...(title === name ? [] : [`displayName = ${quoted(title)}`]),
    ...(kind ? [`kind = "${kind}"`] : []),
  ];
  text.add(`\n${indent}def ${type} "${name}"`);
  if (metadata.length) text.add(` (\n${metadata.map((line) => `${inner}${line}\n`).join('')}${indent})`);
  text.add(`\n${indent}{\n`);
  for (const [declaration, value] of Object.entries(properties)) {
    if (value === undefined) continue;
    text.add(inner + declaration);
    if (value !== null) text.add(' = ');
    if (typeof value === 'string') text.add(value);
    else if (typeof value === 'number') text.add(formatNumber(value));
    else if (value && 'width' in value) addArray(text, value);
    else if (value) text.add(`(${value.map(formatNumber).join(', ')})`);
    text.add('\n');
  }
  for (const child of children) addPrim(text, child, inner);
  text.add(`${indent}}\n`);
}

/** The first prim is the one that a reference to the file gets. */
export function formatUsda(prims: Prim[]): Uint8Array {
  const header = [`defaultPrim = "${prims[0].name}"`, 'kilogramsPerUnit = 1', 'metersPerUnit = 1', 'upAxis = "Z"'];
  const text = new TextBuffer().add(`#usda 1.0\n(\n${header.map((line) => `    ${line}\n`).join('')})\n`);
  for (const prim of prims) addPrim(text, prim, '');
  return text.bytes();
}
