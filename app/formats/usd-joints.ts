// UsdPhysics joints. Friction, armature, speed limits and couplings have no core schema, so they use PhysX's.
import type { Resistance } from '../asset/dynamics.ts';
import { leadOf } from '../asset/kinematics.ts';
import { rotationOfAxes } from '../geometry/frames.ts';
import {
  cross,
  DEGREE,
  identityPose,
  mainAxis,
  multiply,
  noRotation,
  normalize,
  unit,
  type Axis,
  type Pose,
  type Quat,
  type Vec3,
} from '../geometry/vector.ts';
import { startOf, type Link } from './links.ts';
import { advanceOf, lastStageOf, type Stage } from './stages.ts';
import { wxyz, type Prim, type Properties } from './usd-text.ts';
import { tidy } from './xml-writer.ts';

/** The paths of prims, by the names that links, stages and joints have in the other formats. */
export interface UsdPaths {
  body: (name: string) => string;
  joint: (name: string) => string;
}

type Feature = Required<Pick<Prim, 'schemas' | 'properties'>>;

/** USD's unit of a joint's value in ours: it counts angles in degrees. */
const unitOf = ({ type }: { type: string }): number => (type === 'prismatic' ? 1 : DEGREE);
const motionOf = ({ type }: Stage): string => (type === 'prismatic' ? 'linear' : 'angular');

/** USD's axis is X, Y or Z, so any other is aimed by turning the joint's frame on both bodies. */
function aimOf(axis: Vec3): { token: string; turn: Quat } {
  const main = mainAxis(axis);
  if (axis[main] > 0 && tidy(axis).filter(Boolean).length === 1) return { token: 'XYZ'[main], turn: noRotation() };
  return { token: 'X', turn: rotationOfAxes(axis, normalize(cross(unit(((main + 2) % 3) as Axis), axis))) };
}

function between(parent: string | undefined, child: string, origin: Pose, axis?: Vec3): Feature {
  const { token, turn } = aimOf(axis ?? unit(0));
  const properties = {
    'rel physics:body0': parent && `<${parent}>`,
    'rel physics:body1': `<${child}>`,
    'point3f physics:localPos0': tidy(origin.position),
    'quatf physics:localRot0': wxyz(multiply(origin.rotation, turn)),
    'point3f physics:localPos1': [0, 0, 0],
    'quatf physics:localRot1': wxyz(turn),
    'uniform token physics:axis': axis && `"${token}"`,
  };
  return { schemas: [], properties };
}

function axisFeature(instance: string, values: Record<string, number | undefined>): Feature {
  const properties = Object.entries(values).map(
    ([name, value]) => [`float physxJointAxis:${instance}:${name}`, value] as const,
  );
  return { schemas: [`PhysxJointAxisAPI:${instance}`], properties: Object.fromEntries(properties) };
}

const frictionOf = ({ friction }: Resistance): Record<string, number> => ({
  staticFrictionEffort: friction,
  dynamicFrictionEffort: friction,
});

/** The limits, and the value that the joint starts at. */
function travelFeature(stage: Stage, start: number): Feature {
  const [low, high] = stage.limits?.map((limit) => limit / unitOf(stage)) ?? [];
  const properties: Properties = { 'float physics:lowerLimit': low, 'float physics:upperLimit': high };
  if (!start) return { schemas: [], properties };
  properties[`float state:${motionOf(stage)}:physics:position`] = start / unitOf(stage);
  return { schemas: [`PhysicsJointStateAPI:${motionOf(stage)}`], properties };
}

/** A joint has one drive, which stands for its damping, spring and servo together. */
function driveFeature(link: Link, stage: Stage): Feature {
  const { spring = { stiffness: 0, rest: 0 }, actuator, effort } = link.part.joint;
  const gainOf = (kind: string): number => (actuator?.kind === kind ? actuator.gain : 0);
  const stiffness = spring.stiffness + gainOf('position');
  const target = stiffness && (spring.stiffness * spring.rest + gainOf('position') * startOf(link)) / stiffness;
  const drive = `drive:${motionOf(stage)}:physics`;
  const properties = {
    [`uniform token ${drive}:type`]: '"force"',
    [`float ${drive}:stiffness`]: stiffness * unitOf(stage),
    [`float ${drive}:damping`]: (link.damping + gainOf('velocity')) * unitOf(stage),
    [`float ${drive}:targetPosition`]: target / unitOf(stage),
    [`float ${drive}:maxForce`]: effort,
  };
  return { schemas: [`PhysicsDriveAPI:${motionOf(stage)}`], properties };
}

/** PhysX holds value + gearing × source + offset at zero. On a joint with one axis, "rotX" stands for that axis. */
function mimicFeature(stage: Stage, source: Link, multiplier: number, offset: number, paths: UsdPaths): Feature {
  const properties = {
    'rel physxMimicJoint:rotX:referenceJoint': `<${paths.joint(source.jointName)}>`,
    'float physxMimicJoint:rotX:gearing': (-multiplier * unitOf(source.part.joint)) / unitOf(stage),
    'float physxMimicJoint:rotX:offset': -offset / unitOf(stage),
  };
  return { schemas: ['PhysxMimicJointAPI:rotX'], properties };
}

/** PhysX couples a hinge only if it has limits, so one without gets these, in radians. */
const ENDLESS: Stage['limits'] = [-1e5 * DEGREE, 1e5 * DEGREE];

function jointPrim(type: string, title: string, paths: UsdPaths, features: Feature[]): Prim {
  return {
    type: `Physics${type}Joint`,
    name: paths.joint(title).replace(/.*\//, ''),
    title,
    schemas: features.flatMap(({ schemas }) => schemas),
    properties: Object.fromEntries(features.flatMap(({ properties }) => Object.entries(properties))),
  };
}

function ballFeatures(link: Link): Feature[] {
  const cone = link.limits && link.limits[1] / DEGREE;
  const resistance = {
    ...frictionOf(link.unsprung),
    viscousFrictionCoefficient: link.unsprung.damping * DEGREE,
    armature: link.part.joint.armature,
  };
  return [
    { schemas: [], properties: { 'float physics:coneAngle0Limit': cone, 'float physics:coneAngle1Limit': cone } },
    ...['rotX', 'rotY', 'rotZ'].map((instance) => axisFeature(instance, resistance)),
  ];
}

/** None for a free part, which is a body on its own. */
export function jointPrims(link: Link, paths: UsdPaths): Prim[] {
  const { joint } = link.part;
  const { jointName, origin, axis, coupling } = link;
  if (!link.parent || joint.type === 'free') return [];
  const [parent, child] = [paths.body(link.parent.name), paths.body(link.name)];
  if (joint.type === 'fixed') return [jointPrim('Fixed', jointName, paths, [between(parent, child, origin)])];
  if (joint.type === 'ball')
    return [jointPrim('Spherical', jointName, paths, [between(parent, child, origin, axis), ...ballFeatures(link)])];

  const [stage, advance, start] = [lastStageOf(link), advanceOf(link), startOf(link)];
  if (coupling) stage.limits = coupling.source ? (stage.limits ?? ENDLESS) : [start, start];
  const { velocity, armature } = joint;
  const own = jointPrim(joint.type === 'prismatic' ? 'Prismatic' : 'Revolute', jointName, paths, [
    advance ? between(paths.body(advance.carrier), child, identityPose(), axis) : between(parent, child, origin, axis),
    travelFeature(stage, start),
    driveFeature(link, stage),
    axisFeature(motionOf(stage), {
      ...frictionOf(link),
      armature,
      maxJointVelocity: velocity && velocity / unitOf(stage),
    }),
    ...(coupling?.source ? [mimicFeature(stage, coupling.source, coupling.multiplier, coupling.offset, paths)] : []),
  ]);
  if (!advance) return [own];
  const slide = jointPrim('Prismatic', advance.name, paths, [
    between(parent, paths.body(advance.carrier), origin, axis),
    travelFeature(advance, leadOf(joint) * start),
    axisFeature('linear', frictionOf(advance)),
    mimicFeature(advance, link, leadOf(joint), 0, paths),
  ]);
  return [slide, own];
}

/** Fixes the root to the world. */
export const anchorPrim = (name: string, root: string): Prim => ({
  type: 'PhysicsFixedJoint',
  name,
  ...between(undefined, root, identityPose()),
});
