// The joints of a compiled model, with their drives and couplings.
import { fixedJoint, followsItself, OPEN_TRAVEL, type Body, type BodyJoint } from './bodies.ts';
import { upTo, type ModelTables } from './mjcf-model.ts';
import type { Warn } from './reading.ts';
import type { XmlNode } from './xml-reader.ts';

const [FREE, BALL, SLIDE] = [0, 1, 2];
const [NO_DYNAMICS, FIXED_GAIN, NO_BIAS, AFFINE_BIAS] = [0, 0, 0, 1];

/** The value at which the file draws a hinge or slide. */
export const referenceOf = (tables: ModelTables, id: number): number =>
  tables.at('jnt_type', id) < SLIDE ? 0 : tables.at('qpos0', tables.at('jnt_qposadr', id));

export const isOpenSlide = (tables: ModelTables, id: number): boolean =>
  tables.at('jnt_type', id) === SLIDE && !tables.at('jnt_limited', id);

const reachOf = (range: number[]): number => Math.max(...range.map(Math.abs));

export function jointOf(tables: ModelTables, id: number): BodyJoint {
  const { njnt } = tables.model;
  const [kind, dof, limited] = [tables.at('jnt_type', id), tables.at('jnt_dofadr', id), tables.at('jnt_limited', id)];
  const [low, high] = tables.row('jnt_range', id, njnt);
  const joint: BodyJoint = {
    ...fixedJoint(tables.text('name_jntadr', id)),
    axis: tables.vector('jnt_axis', id),
    damping: Math.max(tables.at('dof_damping', dof), 0),
    friction: Math.max(tables.at('dof_frictionloss', dof), 0),
  };
  const [stiffness, armature] = [tables.at('jnt_stiffness', id), tables.at('dof_armature', dof)];
  const rest = kind < SLIDE ? 0 : tables.at('qpos_spring', tables.at('jnt_qposadr', id));
  const effort = tables.at('jnt_actfrclimited', id) && reachOf(tables.row('jnt_actfrcrange', id, njnt));
  if (stiffness > 0) joint.spring = { stiffness, rest };
  if (armature > 0) joint.armature = armature;
  if (effort) joint.effort = effort;
  if (kind === FREE) return { ...joint, type: 'free' };
  if (kind === BALL) return { ...joint, type: 'ball', range: [0, limited ? high : 0] };
  if (limited) return { ...joint, type: kind === SLIDE ? 'prismatic' : 'revolute', range: [low, high] };
  if (kind !== SLIDE) return { ...joint, type: 'continuous', range: [-Math.PI, Math.PI] };
  const start = referenceOf(tables, id);
  return { ...joint, type: 'prismatic', range: [start - OPEN_TRAVEL, start + OPEN_TRAVEL] };
}

/** `bodies` are by joint. A joint keeps the first motor or servo that drives it. */
export function addActuators(tables: ModelTables, bodies: Body[], warn: Warn): void {
  const count = tables.model.nactuator;
  for (const id of upTo(count)) {
    const { joint, name } = bodies[tables.at('actuator_trnid', 2 * id)];
    const [gain] = tables.row('actuator_gainprm', id, count);
    const bias = tables.at('actuator_biastype', id);
    const [constant, stiffness, drag] = bias === NO_BIAS ? [0, 0, 0] : tables.row('actuator_biasprm', id, count);
    const gears = tables.row('actuator_gear', tables.at('actuator_outadr', id), tables.model.nout);
    const gear = Math.hypot(...gears.slice(0, joint.type === 'ball' ? 3 : 1));
    const kind = stiffness ? 'position' : drag ? 'velocity' : 'motor';
    const simple =
      tables.at('actuator_dyntype', id) === NO_DYNAMICS &&
      tables.at('actuator_gaintype', id) === FIXED_GAIN &&
      bias <= AFFINE_BIAS;
    const strength = kind === 'motor' ? gain * gear : -(stiffness || drag) * gear ** 2;
    // A ball has one for each axis.
    if (joint.type === 'ball' && joint.actuator?.kind === kind && joint.actuator.gain === strength) continue;
    if (!simple || constant || !(strength > 0) || joint.actuator || joint.type === 'free') {
      warn(`An actuator of "${joint.name || name}" was left out: a joint keeps one plain motor or servo.`);
      continue;
    }
    joint.actuator = { kind, gain: strength };
    if (kind === 'position' && drag < 0) joint.damping = (joint.damping ?? 0) - drag * gear ** 2;
    const control = tables.at('actuator_ctrladr', id);
    const limits = [
      joint.effort,
      tables.at('actuator_forcelimited', id) && gear * reachOf(tables.row('actuator_forcerange', id, count)),
      kind === 'motor' &&
        tables.at('actuator_ctrllimited', control) &&
        strength * reachOf(tables.row('actuator_ctrlrange', control, tables.model.nu)),
    ].filter((limit): limit is number => !!limit);
    if (limits.length) joint.effort = Math.min(...limits);
  }
}

/** `bodies` are by joint. MuJoCo measures both joints of an equality from their references. */
export function addCouplings(tables: ModelTables, bodies: Body[], warn: Warn): void {
  const { neq } = tables.model;
  for (const id of upTo(neq)) {
    const [first, second] = [tables.at('eq_obj1id', id), tables.at('eq_obj2id', id)];
    const [constant, multiplier, ...curve] = tables.row('eq_data', id, neq).slice(0, 5);
    const [body, source] = [bodies[first], bodies[second]];
    const leaveOut = (cause: string): void => warn(`The coupling of "${body.joint.name}" was left out: ${cause}.`);
    const offset = referenceOf(tables, first) + constant - (source ? multiplier * referenceOf(tables, second) : 0);
    if (!tables.at('eq_active0', id)) leaveOut('it is not active');
    else if (!source) {
      body.joint.range = [offset, offset];
      if (body.joint.type === 'continuous') body.joint.type = 'revolute';
    } else if (curve.some(Boolean)) leaveOut('it is not linear');
    else if (body.mimic && (source.mimic || !multiplier)) leaveOut('the joint already follows another');
    else {
      const follower = body.mimic ? source : body;
      follower.mimic = body.mimic
        ? { source: body, multiplier: 1 / multiplier, offset: -offset / multiplier }
        : { source, multiplier, offset };
      if (!followsItself(follower)) continue;
      delete follower.mimic;
      leaveOut('it closes a loop of couplings');
    }
  }
}

/** A compiled zero cannot tell "none" from "not stated", so it counts as stated if the file writes a zero anywhere. */
export function unsetUnstated(root: XmlNode, bodies: Body[]): void {
  const written = root.descendants('joint');
  for (const [field, attribute] of [
    ['damping', 'damping'],
    ['friction', 'frictionloss'],
  ] as const) {
    if (written.some((node) => Number(node.text(attribute)) === 0)) continue;
    for (const { joint } of bodies) joint[field] ||= null;
  }
}
