// What all edits share. They copy only what they change, so that views can tell by identity what to draw again.
import { UserError } from '../errors.ts';
import type { Asset, Joint, Part } from './schema.ts';

export const same = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);

/** Whether `changes`, which are plain data, would leave the value as it is. */
export function changesNothing<Value extends object>(value: Value, changes: Partial<Value>): boolean {
  const keys = Object.keys(changes) as (keyof Value)[];
  return keys.every((key) => JSON.stringify(value[key]) === JSON.stringify(changes[key]));
}

/** A change to `undefined` removes the field. */
export function changed<Value extends object>(value: Value, changes: Partial<Value>): Value {
  const result = { ...value, ...changes };
  for (const key of Object.keys(changes) as (keyof Value)[]) if (changes[key] === undefined) delete result[key];
  return result;
}

export function partOf(asset: Asset, id: string): Part {
  const part = asset.parts.find((each) => each.id === id);
  if (!part) throw new UserError('That part is no longer in the asset.');
  return part;
}

export function mapParts(asset: Asset, change: (part: Part) => Part): Asset {
  const parts = asset.parts.map(change);
  return same(parts, asset.parts) ? asset : { ...asset, parts };
}

export function editPart(asset: Asset, id: string, changes: Partial<Omit<Part, 'visuals' | 'colliders'>>): Asset {
  const part = partOf(asset, id);
  if (changesNothing<Part>(part, changes)) return asset;
  return mapParts(asset, (each) => (each === part ? changed<Part>(part, changes) : each));
}

export function editJoint(asset: Asset, id: string, changes: Partial<Joint>): Asset {
  const part = partOf(asset, id);
  if (part.parent === null) throw new UserError(`${part.name} is the root, so it has no joint to change.`);
  return changesNothing(part.joint, changes) ? asset : editPart(asset, id, { joint: changed(part.joint, changes) });
}

/** Frees the joints that follow any of these parts. */
export function withoutFollowersOf(asset: Asset, ids: ReadonlySet<string>): Asset {
  return mapParts(asset, (part) =>
    part.joint.mimic && ids.has(part.joint.mimic.source)
      ? { ...part, joint: changed(part.joint, { mimic: undefined }) }
      : part,
  );
}

/** Puts every part after its parent, and otherwise keeps their order. */
export function parentsFirst(parts: readonly Part[]): Part[] {
  const [ordered, placed, waiting] = [[] as Part[], new Set<string | null>([null]), new Map<string | null, Part[]>()];
  for (const part of parts) {
    if (!placed.has(part.parent)) {
      waiting.set(part.parent, [...(waiting.get(part.parent) ?? []), part]);
      continue;
    }
    const ready = [part];
    for (const each of ready) {
      ordered.push(each);
      placed.add(each.id);
      ready.push(...(waiting.get(each.id) ?? []));
    }
  }
  return ordered;
}

/** The ids of these parts and of everything that hangs from them. */
export function subtreesOf(asset: Asset, ids: readonly string[]): Set<string> {
  const all = new Set(ids);
  for (const part of asset.parts) if (part.parent !== null && all.has(part.parent)) all.add(part.id);
  return all;
}

/** Those of the parts that hang from none of the others, in the asset's order. */
export function topsOf(asset: Asset, ids: readonly string[]): Part[] {
  for (const id of ids) partOf(asset, id);
  const all = subtreesOf(asset, ids);
  return asset.parts.filter(({ id, parent }) => all.has(id) && (parent === null || !all.has(parent)));
}

export function requireName(text: string): string {
  if (text.trim() === '') throw new UserError('A name cannot be empty.');
  return text.trim();
}

/** Hands out ids, and names numbered like `door_2`, that no part or joint has. */
export function newNames(asset: Asset): { id(): string; name(like: string): string } {
  const taken = new Set(asset.parts.flatMap((part) => [part.id, part.name, part.joint.name]));
  const next = (stem: string): string => {
    let number = 1;
    while (taken.has(stem + number)) number++;
    taken.add(stem + number);
    return stem + number;
  };
  return { id: () => next('added-'), name: (like) => next(`${like.replace(/_\d+$/, '')}_`) };
}
