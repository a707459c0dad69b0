// A body for simulators: a ragdoll's capsules, with the masses of its tissues and the joints of a person.
import type { Asset, Joint, Part } from '../asset/schema.ts';
import { sumInertials } from '../geometry/inertia.ts';
import { subtract } from '../geometry/vector.ts';
import { ragdollBodiesOf } from '../rigs/ragdoll/bodies.ts';
import { ragdollOfBodies } from '../rigs/ragdoll/ragdoll.ts';
import { GIMBAL, hingesOf, type Hinge } from './hinges.ts';
import type { Segment, TissueRecord } from './record.ts';

/** For each N·m of a joint's strength: its damping, and the inertia that keeps hinges in a row from locking. */
const [DAMPING, ARMATURE] = [0.01, 0.0002];
/** A servo gives all of its strength at this error, in radians. */
const SERVO_REACH = 0.25;

function jointOf(
  ball: Joint,
  { motion, axis, range, strength }: Hinge,
  mass: number,
  kind: TissueRecord['actuators'],
): Joint {
  const effort = strength * mass;
  return {
    ...ball,
    name: `${ball.name}_${motion}`,
    type: 'revolute',
    axis,
    range,
    effort,
    damping: (kind === 'position' ? 10 : 1) * DAMPING * effort,
    armature: ARMATURE * effort,
    ...(kind && { actuator: { kind, gain: kind === 'motor' ? effort : effort / SERVO_REACH } }),
  };
}

/** Bones keep their ids. One without a joint is welded, and its tissues count towards the part that it is welded to. */
export function humanoidOf(asset: Asset, segments: readonly Segment[]): Asset {
  const hinges = hingesOf(asset);
  const fitted = ragdollBodiesOf(asset, [...hinges.keys()]);
  const doll = ragdollOfBodies(asset, fitted, 'balls');
  const hosts = new Map<string | null, string>();
  for (const { id, parent } of fitted.parts)
    hosts.set(id, fitted.bodies.some((body) => body.id === id) ? id : (hosts.get(parent) ?? id));
  const mass = segments.reduce((sum, segment) => sum + segment.mass, 0);
  const [base] = doll.parts;

  const parts = doll.parts.flatMap((part): Part[] => {
    const carried = segments.filter(({ bone }) => hosts.get(bone) === part.id);
    if (!carried.length) return [part];
    const whole = sumInertials(carried);
    const weighed = { ...part, inertial: { ...whole, centre: subtract(whole.centre, part.box.position) } };
    const joints = (hinges.get(part.id) ?? []).map((each) => jointOf(part.joint, each, mass, asset.tissues?.actuators));
    if (!joints.length) return [weighed];
    return joints.map((joint, i): Part => {
      const parent = i ? joints[i - 1].name : part.parent;
      if (i === joints.length - 1) return { ...weighed, parent, joint };
      return {
        ...base,
        id: joint.name,
        name: joint.name,
        label: GIMBAL,
        parent,
        box: { ...base.box, position: joint.pivot },
        joint,
      };
    });
  });
  return { ...doll, parts };
}
