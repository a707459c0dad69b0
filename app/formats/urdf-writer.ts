import { strToU8 } from 'fflate';
import { HAND_FORCE } from '../asset/dynamics.ts';
import type { Collider, JointType, Material } from '../asset/schema.ts';
import { hullOf } from '../geometry/hull.ts';
import type { Pose } from '../geometry/vector.ts';
import { hullNames, MESH_FOLDER, type Appearance } from './appearance.ts';
import { writtenInertia, type Link } from './links.ts';
import { writeHullObj } from './obj-writer.ts';
import { rpyOf } from './rpy.ts';
import { element, formatXml, tidy, type XmlElement } from './xml-writer.ts';

/** URDF demands these of every joint. They are what a brisk hand can do. */
export function ratingsOf(type: JointType, friction: number): { effort: number; velocity: number } {
  return { effort: Math.max(HAND_FORCE, Math.ceil(4 * friction)), velocity: type === 'prismatic' ? 2 : 10 };
}

/** Other readers skip this. URDF cannot stiffen a joint's friction, so the no-slip pass stops its creep instead. */
const FOR_MUJOCO = element('mujoco', {}, [
  element('compiler', { discardvisual: 'false', fusestatic: 'false', strippath: 'false' }),
  element('option', { noslip_iterations: 5 }),
]);

const originElement = ({ position, rotation }: Pose): XmlElement =>
  element('origin', { xyz: tidy(position), rpy: tidy(rpyOf(rotation)) });

const materialElement = ({ name, color, opacity }: Material): XmlElement =>
  element('material', { name }, [element('color', { rgba: [...color, opacity] })]);

function inertialElement(link: Link): XmlElement {
  const [ixx, iyy, izz, ixy, ixz, iyz] = writtenInertia(link);
  return element('inertial', {}, [
    element('origin', { xyz: tidy(link.inertial.centre), rpy: [0, 0, 0] }),
    element('mass', { value: link.inertial.mass }),
    element('inertia', { ixx, ixy, ixz, iyy, iyz, izz }),
  ]);
}

function motionElements({ part, axis, limits, damping, friction, coupling }: Link): XmlElement[] {
  const { source, multiplier, offset } = coupling ?? {};
  return [
    element('axis', { xyz: tidy(axis) }),
    element('limit', { lower: limits?.[0], upper: limits?.[1], ...ratingsOf(part.joint.type, friction) }),
    element('dynamics', { damping, friction }),
    ...(source ? [element('mimic', { joint: source.jointName, multiplier, offset })] : []),
  ];
}

function jointElements(link: Link): XmlElement[] {
  if (!link.parent) return [];
  const { type } = link.part.joint;
  return [
    element('joint', { name: link.jointName, type }, [
      element('parent', { link: link.parent.name }),
      element('child', { link: link.name }),
      originElement(link.origin),
      ...(type === 'fixed' ? [] : motionElements(link)),
    ]),
  ];
}

/** The URDF's text, and the hull meshes that it needs beside those of `appearance`. */
export function writeUrdf(
  name: string,
  links: Link[],
  appearance: Appearance,
): { text: string; hulls: Map<string, Uint8Array> } {
  const hulls = new Map<string, Uint8Array>();
  const hullName = hullNames(links);
  const shapeElement = (shape: Collider['geometry'], filename: string): XmlElement => {
    if (shape.kind === 'box') return element('box', { size: shape.size });
    if (shape.kind === 'cylinder' || shape.kind === 'capsule')
      return element(shape.kind, { radius: shape.radius, length: shape.length });
    if (shape.kind === 'sphere') return element('sphere', { radius: shape.radius });
    hulls.set(filename, strToU8(writeHullObj(hullOf(shape.points))));
    return element('mesh', { filename });
  };
  const linkElement = (link: Link): XmlElement =>
    element('link', { name: link.name }, [
      inertialElement(link),
      ...appearance.meshes
        .filter((mesh) => mesh.link === link)
        .map(({ path, material }) =>
          element('visual', {}, [
            element('geometry', {}, [element('mesh', { filename: path })]),
            materialElement(material),
          ]),
        ),
      ...link.colliders.map((collider, i) =>
        element('collision', {}, [
          originElement(collider),
          element('geometry', {}, [shapeElement(collider.geometry, `${MESH_FOLDER}/${hullName(link, i)}.obj`)]),
        ]),
      ),
    ]);
  const children = [
    FOR_MUJOCO,
    ...appearance.materials.map(materialElement),
    ...links.map(linkElement),
    ...links.flatMap(jointElements),
  ];
  return { text: formatXml(element('robot', { name }, children)), hulls };
}
