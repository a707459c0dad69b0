import { HAND_FORCE } from '../asset/dynamics.ts';
import { leadOf } from '../asset/kinematics.ts';
import type { Collider, JointType } from '../asset/schema.ts';
import { hullOf } from '../geometry/hull.ts';
import type { Inertial } from '../geometry/inertia.ts';
import { identityPose, transform, type Pose } from '../geometry/vector.ts';
import type { Appearance, Finish } from './appearance.ts';
import { isLoose, isScalar, writtenInertia, type Link } from './links.ts';
import { hullNames, MESH_FOLDER } from './names.ts';
import { writeHullObj } from './obj-writer.ts';
import { rpyOf } from './rpy.ts';
import { carrierInertial, lastStageOf, type Stage } from './stages.ts';
import { element, formatXml, textElement, tidy, type XmlElement } from './xml-writer.ts';

/** URDF demands these of every joint. They are what a brisk hand can do. */
function ratingsOf(type: JointType, friction: number): { effort: number; velocity: number } {
  return { effort: Math.max(HAND_FORCE, Math.ceil(4 * friction)), velocity: type === 'prismatic' ? 2 : 10 };
}

const INTERFACES = { position: 'Position', velocity: 'Velocity', motor: 'Effort' };

/** Other readers skip this. URDF cannot stiffen a joint's friction, so the no-slip pass stops its creep instead. */
function mujocoElement(links: Link[]): XmlElement {
  // MuJoCo takes a floating joint only on the world, which fusing the fixed links makes of its parent.
  const fusestatic = String(links.some((link) => isLoose(link) && link.parent?.name !== 'world'));
  return element('mujoco', {}, [
    element('compiler', { discardvisual: 'false', fusestatic, strippath: 'false' }),
    element('option', { noslip_iterations: 5 }),
  ]);
}

const originElement = ({ position, rotation }: Pose): XmlElement =>
  element('origin', { xyz: tidy(position), rpy: tidy(rpyOf(rotation)) });

const materialElement = ({ name, material: { color, opacity } }: Finish): XmlElement =>
  element('material', { name }, [element('color', { rgba: [...color, opacity] })]);

function inertialElement(inertial: Inertial): XmlElement {
  const [ixx, iyy, izz, ixy, ixz, iyz] = writtenInertia(inertial);
  return element('inertial', {}, [
    element('origin', { xyz: tidy(inertial.centre), rpy: [0, 0, 0] }),
    element('mass', { value: inertial.mass }),
    element('inertia', { ixx, ixy, ixz, iyy, iyz, izz }),
  ]);
}

/** urdfdom has no capsule, so it is a cylinder and two spheres. */
function collisionElements(collider: Collider, filename: string): XmlElement[] {
  const { geometry: shape } = collider;
  const collision = (tag: string, attributes: XmlElement['attributes'], pose: Pose = collider): XmlElement =>
    element('collision', {}, [originElement(pose), element('geometry', {}, [element(tag, attributes)])]);
  if (shape.kind === 'hull') return [collision('mesh', { filename })];
  if (shape.kind === 'box') return [collision('box', { size: shape.size })];
  if (shape.kind === 'sphere') return [collision('sphere', { radius: shape.radius })];
  const { radius, length } = shape;
  const caps = (shape.kind === 'capsule' ? [-length / 2, length / 2] : []).map((z) =>
    collision('sphere', { radius }, { ...collider, position: transform(collider, [0, 0, z]) }),
  );
  return [collision('cylinder', { radius, length }), ...caps];
}

function motionElements(link: Link, { name, type, axis, limits, damping, friction }: Stage): XmlElement[] {
  const { joint } = link.part;
  const advances = joint.type === 'screw' && name !== link.jointName;
  const usual = ratingsOf(type, friction);
  const ratings = advances
    ? usual
    : { effort: joint.effort ?? usual.effort, velocity: joint.velocity ?? usual.velocity };
  const { source, multiplier, offset } =
    (advances ? { source: link, multiplier: leadOf(joint), offset: 0 } : link.coupling) ?? {};
  return [
    element('axis', { xyz: tidy(axis) }),
    element('limit', { lower: limits?.[0], upper: limits?.[1], ...ratings }),
    element('dynamics', { damping, friction }),
    ...(source ? [element('mimic', { joint: source.jointName, multiplier, offset })] : []),
  ];
}

const stagesIn = (link: Link): Stage[] => (isLoose(link) ? [] : link.stages);

function jointElements(link: Link): XmlElement[] {
  const { parent } = link;
  if (!parent) return [];
  const whole = link.part.joint.type === 'fixed' ? 'fixed' : isLoose(link) ? 'floating' : undefined;
  return [...stagesIn(link), lastStageOf(link)].map((stage, i, chain) =>
    element('joint', { name: stage.name, type: whole ?? stage.type }, [
      element('parent', { link: i ? chain[i - 1].carrier : parent.name }),
      element('child', { link: stage.carrier }),
      originElement(i ? identityPose() : link.origin),
      ...(whole ? [] : motionElements(link, stage)),
    ]),
  );
}

function transmissionElements({ part: { joint }, jointName }: Link): XmlElement[] {
  if (!joint.actuator || !isScalar(joint)) return [];
  const { kind, gain } = joint.actuator;
  return [
    element('transmission', { name: `${jointName}_transmission` }, [
      textElement('type', 'transmission_interface/SimpleTransmission'),
      element('joint', { name: jointName }, [
        textElement('hardwareInterface', `hardware_interface/${INTERFACES[kind]}JointInterface`),
      ]),
      element('actuator', { name: `${jointName}_motor` }, [
        textElement('mechanicalReduction', kind === 'motor' ? gain : 1),
      ]),
    ]),
  ];
}

/** The URDF's text, and the hull meshes that it needs beside those of `appearance`. Paths start with `prefix`. */
export function writeUrdf(
  name: string,
  links: Link[],
  appearance: Appearance,
  prefix = '',
): { text: string; hulls: Map<string, Uint8Array> } {
  const hulls = new Map<string, Uint8Array>();
  const hullName = hullNames(links);
  const linkElements = (link: Link): XmlElement[] => [
    ...stagesIn(link).map(({ carrier }) =>
      element('link', { name: carrier }, [inertialElement(carrierInertial(link))]),
    ),
    element('link', { name: link.name }, [
      inertialElement(link.inertial),
      ...appearance.meshes
        .filter((mesh) => mesh.link === link)
        .map(({ path, finish }) =>
          element('visual', {}, [
            element('geometry', {}, [element('mesh', { filename: prefix + path })]),
            materialElement(finish),
          ]),
        ),
      ...link.colliders.flatMap((collider, i) => {
        const path = `${MESH_FOLDER}/${hullName(link, i)}.obj`;
        if (collider.geometry.kind === 'hull') hulls.set(path, writeHullObj(hullOf(collider.geometry.points)));
        return collisionElements(collider, prefix + path);
      }),
    ]),
  ];
  const children = [
    mujocoElement(links),
    ...appearance.finishes.map(materialElement),
    ...links.flatMap(linkElements),
    ...links.flatMap(jointElements),
    ...links.flatMap(transmissionElements),
  ];
  return { text: formatXml(element('robot', { name }, children)), hulls };
}
