// Simple edits that mend what the check finds. What needs new colliders is left to the engine's repair.
import { boundsOfBox, boundsOfPoints, gapsBetween, type Bounds } from '../geometry/bounds.ts';
import { drawnShapeOf } from '../geometry/collider-shape.ts';
import { add, compose, DEGREE, length, transform, vec3, type Vec3 } from '../geometry/vector.ts';
import type { Fault } from '../physics/check.ts';
import { defaultRange, hasLimits, setDrive } from './edits-joint.ts';
import { recomputeInertia } from './edits-material.ts';
import { moveBox, setRange } from './edits.ts';
import { subtreeOf } from './kinematics.ts';
import type { Asset, Part } from './schema.ts';

export interface Fix {
  /** For its button. */
  label: string;
  /** For its undo step. */
  step: string;
  apply(asset: Asset): Asset;
}

/** Metres left between parts that are brought together. */
const CLEARANCE = 0.001;
/** Metres. Parts that are nearer than this already touch. */
const TOUCHING = 0.0025;

function colliderBounds({ box, colliders }: Part): Bounds[] {
  return colliders.map(({ geometry, ...local }) => {
    const pose = compose(box, local);
    if (geometry.kind === 'hull') return boundsOfPoints(geometry.points.map((point) => transform(pose, point)));
    const shape = drawnShapeOf(geometry);
    return boundsOfBox(pose, shape.kind === 'mesh' ? [0, 0, 0] : shape.size);
  });
}

/** The shortest move that brings a part, with what hangs from it, up to the rest. None if they already meet. */
function shiftToContact(asset: Asset, id: string): Vec3 | undefined {
  const moving = subtreeOf(asset, id);
  const [own, rest] = [true, false].map((side) =>
    asset.parts.filter((part) => moving.has(part.id) === side).flatMap(colliderBounds),
  );
  let shortest: Vec3 | undefined;
  for (const a of own) {
    for (const b of rest) {
      const gaps = gapsBetween(a, b);
      if (Math.max(...gaps) < TOUCHING) return undefined;
      const shift = vec3((k) => Math.sign(b.low[k] - a.low[k]) * Math.max(gaps[k] - CLEARANCE, 0));
      if (!shortest || length(shift) < length(shortest)) shortest = shift;
    }
  }
  return shortest;
}

export function simpleFixOf(asset: Asset, { check, parts: [id] }: Fault): Fix | undefined {
  const part = asset.parts.find((each) => each.id === id);
  if (!part) return undefined;
  const { name, joint } = part;
  if (check === 'inertia' && part.inertial)
    return { label: 'Recompute', step: `Recompute mass of ${name}`, apply: (open) => recomputeInertia(open, id) };
  if (check === 'attached') {
    const shift = shiftToContact(asset, id);
    const apply = (open: Asset): Asset => moveBox(open, id, add(part.box.position, shift ?? [0, 0, 0]));
    return shift && { label: 'Move into contact', step: `Move ${name} into contact`, apply };
  }
  const least = joint.type === 'prismatic' ? 0.001 : 5 * DEGREE;
  if (check === 'moves' && hasLimits(joint.type) && joint.range[1] - joint.range[0] <= least + 1e-6) {
    const apply = (open: Asset): Asset => setRange(open, id, defaultRange(part, joint.type));
    return { label: 'Reset range', step: `Reset range of ${name}`, apply };
  }
  if (['moves', 'settles', 'stays'].includes(check) && (joint.damping !== null || joint.friction !== null)) {
    const apply = (open: Asset): Asset => setDrive(open, id, { damping: null, friction: null });
    return { label: 'Use automatic friction', step: `Make damping and friction of ${name} automatic`, apply };
  }
  return undefined;
}
