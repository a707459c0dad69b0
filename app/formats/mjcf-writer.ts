import { jointMotion, restValue } from '../asset/kinematics.ts';
import type { Collider, Material } from '../asset/schema.ts';
import { thickened } from '../geometry/hull.ts';
import { compose, scale, type Pose } from '../geometry/vector.ts';
import { hullNames, type Appearance } from './appearance.ts';
import { weldOf, writtenInertia, type Link } from './links.ts';
import { uniqueNames } from './names.ts';
import { highlightOf } from './obj-writer.ts';
import { element, formatXml, tidy, type XmlElement } from './xml-writer.ts';

const BARE: Appearance = { files: new Map(), materials: [], textures: [], meshes: [] };

const DEFAULTS = element('default', {}, [
  element('default', { class: 'arthron' }, [
    // By default a lid sinks through MuJoCo's soft friction, and a finger pushes a light button through its limit.
    element('joint', {
      solreffriction: [0.005, 1],
      solimpfriction: [0.9999, 0.9999, 0.001],
      solreflimit: [0.005, 1],
      solimplimit: [0.99, 0.999, 0.001],
    }),
    element('default', { class: 'arthron_visual' }, [
      element('geom', { type: 'mesh', contype: 0, conaffinity: 0, group: 2 }),
    ]),
    element('default', { class: 'arthron_collision' }, [element('geom', { group: 3 })]),
  ]),
]);

function placement({ position, rotation: [x, y, z, w] }: Pose): XmlElement['attributes'] {
  const [pos, quat] = [tidy(position), tidy([w, x, y, z])];
  return { pos: pos.some(Boolean) ? pos : undefined, quat: quat.slice(1).some(Boolean) ? quat : undefined };
}

function shapeAttributes(shape: Collider['geometry'], mesh: string): XmlElement['attributes'] {
  switch (shape.kind) {
    case 'box':
      return { type: 'box', size: scale(shape.size, 0.5) };
    case 'cylinder':
    case 'capsule':
      return { type: shape.kind, size: [shape.radius, shape.length / 2] };
    case 'sphere':
      return { type: 'sphere', size: shape.radius };
    case 'hull':
      return { type: 'mesh', mesh };
  }
}

/** The value at which a body is written, so that the model starts within its limits and couplings. */
function startOf({ part, coupling }: Link): number {
  if (!coupling) return restValue(part.joint);
  return coupling.offset + (coupling.source ? coupling.multiplier * restValue(coupling.source.part.joint) : 0);
}

function jointElement(link: Link): XmlElement {
  return element('joint', {
    name: link.jointName,
    type: link.part.joint.type === 'prismatic' ? 'slide' : 'hinge',
    axis: tidy(link.axis),
    range: link.limits,
    ref: startOf(link) || undefined,
    damping: link.damping,
    frictionloss: link.friction,
  });
}

function materialElement(material: Material): XmlElement {
  const { name, color, opacity, grain, metalness: metallic, roughness } = material;
  return element('material', {
    name,
    rgba: [...color, opacity],
    texture: grain,
    ...highlightOf(material),
    metallic,
    roughness,
  });
}

/** MuJoCo measures both joints from their `ref`, which already holds the offset. */
function equalityElements({ jointName, coupling }: Link): XmlElement[] {
  if (!coupling) return [];
  const { source, multiplier } = coupling;
  return [
    element('joint', {
      joint1: jointName,
      joint2: source?.jointName,
      polycoef: [0, multiplier, 0, 0, 0],
      solref: [0.005, 1],
    }),
  ];
}

/** MuJoCo lets no body collide with its parent, unless that is fixed to the world. This closes the exception. */
function excludedPairs(links: Link[]): [Link, Link][] {
  const solid = links.filter((link) => link.colliders.length);
  const base = solid.filter((link) => !weldOf(link).parent);
  return solid.flatMap((link) => {
    const { parent } = weldOf(link);
    return parent && !weldOf(parent).parent ? base.map((fixed): [Link, Link] => [fixed, link]) : [];
  });
}

/** Bodies and colliders keep the order of `links` within each parent. Without `appearance`, it needs no other file. */
export function writeMjcf(name: string, links: Link[], appearance = BARE): string {
  const hullName = hullNames(links);
  const unique = uniqueNames();
  links.forEach((link) => unique(link.name));
  const bodyNames = new Map(links.map((link) => [link, link.name === 'world' ? unique('world_link') : link.name]));

  const bodyElement = (link: Link): XmlElement => {
    const { joint } = link.part;
    const start = jointMotion({ ...joint, axis: link.axis, pivot: [0, 0, 0] }, startOf(link));
    const childclass = link.parent ? undefined : 'arthron';
    const { mass, centre } = link.inertial;
    return element('body', { name: bodyNames.get(link), childclass, ...placement(compose(link.origin, start)) }, [
      element('inertial', { pos: tidy(centre), mass, fullinertia: writtenInertia(link) }),
      ...(joint.type === 'fixed' ? [] : [jointElement(link)]),
      ...appearance.meshes
        .filter((mesh) => mesh.link === link)
        .map((mesh) => element('geom', { class: 'arthron_visual', mesh: mesh.name, material: mesh.material.name })),
      ...link.colliders.map((collider, i) =>
        element('geom', {
          class: 'arthron_collision',
          ...shapeAttributes(collider.geometry, hullName(link, i)),
          ...placement(collider),
        }),
      ),
      ...links.filter((child) => child.parent === link).map(bodyElement),
    ]);
  };

  const hulls = links.flatMap((link) =>
    link.colliders.flatMap(({ geometry }, i) =>
      geometry.kind === 'hull'
        ? [
            element('mesh', {
              name: hullName(link, i),
              inertia: 'shell',
              vertex: tidy(thickened(geometry.points).flat()),
            }),
          ]
        : [],
    ),
  );
  const assets = [
    ...appearance.textures.map(({ grain, path }) => element('texture', { name: grain, type: '2d', file: path })),
    ...appearance.materials.map(materialElement),
    ...appearance.meshes.map((mesh) => element('mesh', { name: mesh.name, file: mesh.path, inertia: 'shell' })),
    ...hulls,
  ];
  const excludes = excludedPairs(links).map(([a, b]) =>
    element('exclude', { body1: bodyNames.get(a), body2: bodyNames.get(b) }),
  );
  const sections = [
    DEFAULTS,
    element('asset', {}, assets),
    element('worldbody', {}, [bodyElement(links[0])]),
    element('contact', {}, excludes),
    element('equality', {}, links.flatMap(equalityElements)),
  ];
  return formatXml(
    element('mujoco', { model: name }, [
      element('compiler', { angle: 'radian', autolimits: 'true' }),
      ...sections.filter((section) => section.children.length),
    ]),
  );
}
