// Makes the document from a layout and its pieces, with whatever a source asset keeps put back exactly.
import type { Asset, Box, Joint, Lock, Part } from '../asset/schema.ts';
import { centreOf, sizeOf } from '../geometry/bounds.ts';
import { collidersOf } from '../geometry/solid-colliders.ts';
import {
  compose,
  identityPose,
  invert,
  multiply,
  noRotation,
  rotate,
  transform,
  type Pose,
} from '../geometry/vector.ts';
import { childrenOf, type Layout, type LayoutPart, type Piece } from './layout.ts';
import { materialNamed } from './materials.ts';
import { visualOf } from './pieces.ts';
import type { KeptPart, Source } from './source.ts';
import { tiltPose } from './tilt.ts';
import { OTHER } from './vocabulary.ts';

/** Names new parts by label and number, passing over the names that are taken. */
function namer(taken: Set<string>): (label: string) => string {
  return (label) => {
    let number = 1;
    while (taken.has(`${label}_${number}`)) number++;
    taken.add(`${label}_${number}`);
    return `${label}_${number}`;
  };
}

/** With no parent or shape yet. */
function newPart(name: string, { label, parent, bounds, tilt, joint }: LayoutPart, frame: Pose): Part {
  return {
    id: name,
    name,
    label,
    parent: null,
    box: {
      position: transform(frame, centreOf(bounds)),
      rotation: multiply(frame.rotation, tilt ?? noRotation()),
      size: sizeOf(bounds),
    },
    joint: {
      name,
      type: joint.type,
      pivot: transform(frame, parent < 0 ? [0, 0, 0] : joint.pivot),
      rotation: [0, 0, 0, 1],
      axis: rotate(frame.rotation, joint.axis),
      range: [...joint.range],
      ...(joint.type === 'screw' && { pitch: joint.pitch }),
      damping: null,
      friction: null,
    },
    visuals: [],
    colliders: [],
    inertial: null,
    locks: [],
  };
}

function restore(made: Part, { part, locks }: KeptPart, source: Source): Part {
  const pick = <T>(lock: Lock, old: T, fresh: T): T => (locks.has(lock) ? old : fresh);
  const box: Box = {
    position: pick('position', part.box, made.box).position,
    size: pick('size', part.box, made.box).size,
    rotation: pick('size', part.box, made.box).rotation,
  };
  const joint: Joint = {
    ...part.joint,
    type: pick('type', part.joint, made.joint).type,
    axis: pick('axis', part.joint, made.joint).axis,
    pivot: pick('pivot', part.joint, made.joint).pivot,
    range: pick('range', part.joint, made.joint).range,
  };
  if (!locks.has('type')) delete joint.mimic;
  if (joint.type === 'screw' && !locks.has('type')) joint.pitch = made.joint.pitch;
  const restored = { ...part, label: pick('label', part.label, '') || made.label, box, joint };
  return locks.has('shape') ? restored : { ...unweighed(restored, source), inertial: null };
}

/** An imported joint's damping and friction were set for a mass that is now gone. */
const unweighed = (part: Part, { asset }: Source): Part =>
  asset.origin ? part : { ...part, joint: { ...part.joint, damping: null, friction: null } };

/** Parents first, as the document demands. A coupling to a part that is gone is dropped. */
function asTree(layout: Layout, parts: Part[]): Part[] {
  const order = [0];
  for (const index of order) order.push(...childrenOf(layout, index));
  return order.map((index) => {
    const { mimic, ...joint } = parts[index].joint;
    return {
      ...parts[index],
      parent: index ? parts[layout.parts[index].parent].id : null,
      joint: {
        ...joint,
        ...(index === 0 ? { type: 'fixed' } : parts.some(({ id }) => id === mimic?.source) && { mimic }),
      },
    };
  });
}

/** The source's own graph, with its bare links. Only a part whose parent was drawn anew moves in it. */
function inPlace(layout: Layout, shaped: Part[], source: Source): Part[] {
  const parts = source.asset.parts.map((old) => {
    const index = shaped.findIndex(({ id }) => id === old.id);
    if (source.only && !source.only.has(old.id)) return old;
    if (index < 0) return unweighed(old, source);
    const moved = index > 0 && !source.kept[index].locks.has('parent');
    return moved ? { ...shaped[index], parent: shaped[layout.parts[index].parent].id } : shaped[index];
  });
  const ordered = new Set<Part>();
  const enter = (part?: Part): void => {
    if (!part || ordered.has(part)) return;
    enter(parts.find(({ id }) => id === part.parent));
    ordered.add(part);
  };
  parts.forEach(enter);
  return [...ordered];
}

export function assemble(name: string, layout: Layout, shapes: Piece[][], source?: Source): Asset {
  const { frame = identityPose(), kept = [] } = source ?? {};
  const nameFor = namer(new Set(kept.flatMap(({ part }) => [part.id, part.name, part.joint.name])));
  const shaped = layout.parts.map((laidOut, index): Part => {
    const held = kept.at(index);
    const made = newPart(held?.part.name ?? nameFor(laidOut.label), laidOut, frame);
    const part = held && source ? restore(made, held, source) : made;
    if (held?.locks.has('shape')) return part;
    const toBox = compose(invert(part.box), compose(frame, tiltPose(laidOut)));
    const visuals = shapes[index].map((piece) => {
      const visual = visualOf(piece, layout.style[piece.role] ?? piece.role);
      return { ...visual, ...compose(toBox, visual) };
    });
    return { ...part, visuals, colliders: visuals.flatMap(collidersOf) };
  });
  const parts = source?.closed ? inPlace(layout, shaped, source) : asTree(layout, shaped);
  const materialsOf = (some: Part[]): Set<string> =>
    new Set(some.flatMap((part) => part.visuals.map((visual) => visual.material)));
  const locked = materialsOf(kept.filter(({ locks }) => locks.has('shape')).map(({ part }) => part));
  const materials = [...materialsOf(parts)].map(
    (material) =>
      source?.asset.materials.find((old) => old.name === material && locked.has(material)) ?? materialNamed(material),
  );
  return {
    name,
    category: layout.category === OTHER ? (source?.asset.category ?? '') : layout.category,
    parts,
    materials,
  };
}
