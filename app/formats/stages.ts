// Screw, ball and free joints as chains of hinges and slides through empty links, for formats that have no others.
import { NO_RESISTANCE, type Resistance } from '../asset/dynamics.ts';
import { leadOf } from '../asset/kinematics.ts';
import type { Inertial } from '../geometry/inertia.ts';
import { AXES, cross, mainAxis, normalize, unit, type Axis, type Vec3 } from '../geometry/vector.ts';
import type { Link } from './links.ts';

/** A hinge or slide in the frame of the link that it leads to. */
export interface Stage extends Resistance {
  name: string;
  /** The empty link that it moves. */
  carrier: string;
  type: 'revolute' | 'continuous' | 'prismatic';
  axis: Vec3;
  limits?: [number, number];
}

/** URDF has no slide without limits, so a free part gets these, in metres. */
const FAR: [number, number] = [-1000, 1000];
const CARRIER_SHARE = 0.001;

/** Simulators refuse a moving link without mass, so an empty one weighs a thousandth of the part that it leads to. */
export function carrierInertial({ inertial: { mass, inertia } }: Link): Inertial {
  const moment = CARRIER_SHARE * Math.min(inertia[0], inertia[1], inertia[2]);
  return { mass: CARRIER_SHARE * mass, centre: [0, 0, 0], inertia: [moment, moment, moment, 0, 0, 0] };
}

/** The link's own joint as the last of its chain. A ball's turns about its axis. */
export function lastStageOf({ part, name, jointName, axis, limits, unsprung }: Link): Stage {
  const { type } = part.joint;
  return {
    name: jointName,
    carrier: name,
    type: type === 'prismatic' ? type : limits ? 'revolute' : 'continuous',
    axis,
    limits: limits && type === 'ball' ? [-limits[1], limits[1]] : limits,
    ...unsprung,
  };
}

/** A screw's slide, unless it has no pitch. */
export const advanceOf = (link: Link): Stage | undefined =>
  link.part.joint.type === 'screw' ? link.stages.at(0) : undefined;

type Namer = (wanted: string) => string;

export function stagesOf(link: Link, linkName: Namer, jointName: Namer): Stage[] {
  const { joint } = link.part;
  const { axis, limits } = link;
  const names = (suffix: string): Pick<Stage, 'name' | 'carrier'> => ({
    name: jointName(`${link.jointName}_${suffix}`),
    carrier: linkName(`${link.name}_${suffix}`),
  });
  const lead = leadOf(joint);
  if (lead && limits) {
    const ends = limits.map((limit) => lead * limit);
    const travel: Stage['limits'] = [Math.min(...ends), Math.max(...ends, Math.min(...ends) + 1e-6)];
    return [{ ...names('advance'), type: 'prismatic', axis, limits: travel, ...link.axial }];
  }
  if (joint.type !== 'ball' && joint.type !== 'free') return [];
  const slides = (joint.type === 'free' ? AXES : []).map((k): Stage => ({
    ...names('xyz'[k]),
    type: 'prismatic',
    axis: unit(k),
    limits: FAR,
    ...NO_RESISTANCE,
  }));
  const side = normalize(cross(axis, unit(((mainAxis(axis) + 1) % 3) as Axis)));
  const swings = [side, cross(axis, side)].map((across, i): Stage => ({
    ...lastStageOf(link),
    ...names(`swing${i + 1}`),
    axis: across,
  }));
  return [...slides, ...swings];
}
