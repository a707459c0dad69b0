// A link's joint in MJCF, with the couplings and actuators that go with it.
import { leadOf } from '../asset/kinematics.ts';
import { AXES, unit } from '../geometry/vector.ts';
import { isLoose, isScalar, startOf, type Link } from './links.ts';
import { advanceOf } from './stages.ts';
import { element, tidy, type XmlElement } from './xml-writer.ts';

const STIFF = { solref: [0.005, 1] };

const eitherWay = (most: number | undefined): number[] | undefined => (most ? [-most, most] : undefined);

function typeOf(link: Link): string {
  const { joint } = link.part;
  if (isScalar(joint)) return joint.type === 'prismatic' ? 'slide' : 'hinge';
  return isLoose(link) ? 'free' : 'ball';
}

export function jointElements(link: Link): XmlElement[] {
  const { joint } = link.part;
  if (joint.type === 'fixed') return [];
  const scalar = isScalar(joint);
  const own = element('joint', {
    name: link.jointName,
    type: typeOf(link),
    axis: scalar ? tidy(link.axis) : undefined,
    range: link.limits,
    ref: startOf(link) || undefined,
    damping: link.damping,
    frictionloss: link.friction,
    stiffness: joint.spring?.stiffness,
    springref: scalar ? joint.spring?.rest : undefined,
    armature: link.armature,
    actuatorfrcrange: scalar ? eitherWay(joint.effort) : undefined,
  });
  const advance = advanceOf(link);
  if (!advance) return [own];
  const ref = leadOf(joint) * startOf(link) || undefined;
  return [
    own,
    element('joint', { name: advance.name, type: 'slide', axis: tidy(link.axis), range: advance.limits, ref }),
  ];
}

/**
 * MuJoCo softens a joint equality by the lighter of its two joints, whatever their ratio, so that a finger would lift
 * a cap off its thread. It weighs a tendon exactly, and so a tendon repeats each screw's coupling.
 */
export function tendonElements(link: Link): XmlElement[] {
  const advance = advanceOf(link);
  if (!advance) return [];
  return [
    element('fixed', { name: `${advance.name}_thread` }, [
      element('joint', { joint: advance.name, coef: 1 }),
      element('joint', { joint: link.jointName, coef: -leadOf(link.part.joint) }),
    ]),
  ];
}

/** MuJoCo measures both joints from their `ref`, which already holds the offset. */
export function equalityElements(link: Link): XmlElement[] {
  const { jointName, coupling } = link;
  const follows = (joint1: string, joint2: string | undefined, multiplier: number): XmlElement =>
    element('joint', { joint1, joint2, polycoef: [0, multiplier, 0, 0, 0], ...STIFF });
  const mimic = coupling ? [follows(jointName, coupling.source?.jointName, coupling.multiplier)] : [];
  const advance = advanceOf(link);
  if (!advance) return mimic;
  return [
    ...mimic,
    follows(advance.name, jointName, leadOf(link.part.joint)),
    element('tendon', { tendon1: `${advance.name}_thread`, ...STIFF, solimp: [0.999, 0.9999, 0.001] }),
  ];
}

/** One for a hinge or slide, and for a ball one about each axis of its frame. */
export function actuatorElements(link: Link, unique: (name: string) => string): XmlElement[] {
  const { type, actuator, effort, velocity } = link.part.joint;
  if (!actuator || type === 'fixed' || type === 'free') return [];
  const { kind, gain } = actuator;
  const settings = {
    position: { kp: gain, ctrlrange: type === 'ball' ? eitherWay(link.limits?.[1]) : link.limits },
    velocity: { kv: gain, ctrlrange: eitherWay(velocity) },
    motor: { gear: gain, ctrlrange: eitherWay(effort && effort / gain) },
  }[kind];
  const joint = link.jointName;
  if (type !== 'ball') return [element(kind, { name: unique(joint), joint, ...settings })];
  return AXES.map((k) =>
    element(kind, {
      name: unique(`${joint}_${'xyz'[k]}`),
      joint,
      ...settings,
      gear: unit(k, kind === 'motor' ? gain : 1),
      forcerange: kind === 'motor' ? undefined : eitherWay(effort),
    }),
  );
}
