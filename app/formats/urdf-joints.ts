// Reads URDF joints, each with its axis in the frame of its child link.
import { cross, length, mainAxis, normalize, unit, type Axis, type Vec3 } from '../geometry/vector.ts';
import { fixedJoint, OPEN_TRAVEL, type BodyJoint } from './bodies.ts';
import type { Warn } from './reading.ts';
import type { XmlNode } from './xml-reader.ts';

const TYPES = ['fixed', 'revolute', 'continuous', 'prismatic', 'spherical', 'floating', 'planar'] as const;

function rangeOf(node: XmlNode, name: string, warn: Warn): BodyJoint['range'] {
  const limit = node.child('limit') ?? node.lacks('<limit>, which a revolute or prismatic joint needs');
  const [lower, upper] = [limit.number('lower') ?? 0, limit.number('upper') ?? 0];
  if (lower > upper) warn(`The limits of "${name}" were in the wrong order and have been swapped.`);
  return [Math.min(lower, upper), Math.max(lower, upper)];
}

/** Files write 0, -1 or inf where there is no limit. */
function ratingsOf(limit: XmlNode | undefined): Pick<BodyJoint, 'effort' | 'velocity'> {
  const [effort, velocity] = ['effort', 'velocity'].map((rating) =>
    /inf|e\+?([3-9]\d|\d{3})/i.test(limit?.text(rating) ?? '') ? 0 : (limit?.number(rating) ?? 0),
  );
  return { ...(effort > 0 && { effort }), ...(velocity > 0 && { velocity }) };
}

/** Two slides in the plane that the axis is normal to, and then a turn about it. */
function planarChain(turn: BodyJoint, warn: Warn): BodyJoint[] {
  const { name, axis } = turn;
  const second = normalize(cross(axis, unit(((mainAxis(axis) + 1) % 3) as Axis)));
  const slide = (ending: string, direction: Vec3): BodyJoint => ({
    ...turn,
    name: `${name}_${ending}`,
    type: 'prismatic',
    axis: direction,
    range: [-OPEN_TRAVEL, OPEN_TRAVEL],
  });
  warn(`The planar joint "${name}" became a hinge on two slides of ${OPEN_TRAVEL} m each way.`);
  return [slide('x', cross(second, axis)), slide('y', second), turn];
}

/** One joint, or for a planar one a chain that ends in it. */
export function jointsOf(node: XmlNode, warn: Warn): BodyJoint[] {
  const [name, stated] = ['name', 'type'].map((attribute) => node.text(attribute) ?? node.lacks(attribute));
  const type = TYPES.find((known) => known === stated.trim().toLowerCase());
  if (!type) throw node.error(`the joint "${name}" has the unknown type "${stated}"`);
  if (type === 'fixed') return [fixedJoint(name)];
  if (type === 'floating') return [{ ...fixedJoint(name), type: 'free' }];

  const written = node.child('axis')?.vector('xyz') ?? unit(0);
  const aimless = length(written) < 1e-9;
  if (aimless && type !== 'spherical') throw node.error(`the axis of the joint "${name}" has no direction`);
  const [damping, friction] = ['damping', 'friction'].map(
    (attribute) => node.child('dynamics')?.number(attribute) ?? null,
  );
  if (Math.min(damping ?? 0, friction ?? 0) < 0)
    throw node.error(`the joint "${name}" has negative damping or friction`);
  const joint = {
    ...fixedJoint(name),
    axis: aimless ? unit(0) : normalize(written),
    damping,
    friction,
    ...ratingsOf(node.child('limit')),
  };
  if (type === 'spherical') return [{ ...joint, type: 'ball' }];
  if (type === 'revolute' || type === 'prismatic') return [{ ...joint, type, range: rangeOf(node, name, warn) }];
  const turn: BodyJoint = { ...joint, type: 'continuous', range: [-Math.PI, Math.PI] };
  return type === 'planar' ? planarChain(turn, warn) : [turn];
}
