import type { Collider } from '../asset/schema.ts';
import { thickened } from '../geometry/hull.ts';
import type { Inertial } from '../geometry/inertia.ts';
import { scale, type Pose } from '../geometry/vector.ts';
import { GIMBAL } from '../tissues/hinges.ts';
import type { Appearance, Finish } from './appearance.ts';
import { isLoose, placeOf, weldOf, worldPlaceOf, writtenInertia, type Link } from './links.ts';
import { actuatorElements, equalityElements, jointElements, tendonElements } from './mjcf-joints.ts';
import { hullNames, uniqueNames } from './names.ts';
import { highlightOf } from './obj-writer.ts';
import { carrierInertial } from './stages.ts';
import { element, formatXml, tidy, type XmlElement } from './xml-writer.ts';

const BARE: Appearance = { files: new Map(), finishes: [], pictures: [], meshes: [] };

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

const inertialElement = (inertial: Inertial): XmlElement =>
  element('inertial', { pos: tidy(inertial.centre), mass: inertial.mass, fullinertia: writtenInertia(inertial) });

function materialElement({ name, material, picture }: Finish): XmlElement {
  const { color, opacity, metalness: metallic, roughness } = material;
  const texture = picture?.name;
  return element('material', {
    name,
    rgba: [...color, opacity],
    texture,
    ...highlightOf(material),
    metallic,
    roughness,
  });
}

const beyondGimbal = (link: Link['parent']): Link['parent'] =>
  link?.part.label === GIMBAL ? beyondGimbal(link.parent) : link;

/** MuJoCo lets no body collide with its parent, unless that is fixed to the world or a gimbal parts them. This closes both. */
function excludedPairs(links: Link[]): [Link, Link][] {
  const solid = links.filter((link) => link.colliders.length);
  const base = solid.filter((link) => !weldOf(link).parent);
  return solid.flatMap((link) => {
    const { parent, part } = weldOf(link);
    const above = beyondGimbal(parent);
    if (above && above !== parent) return [[weldOf(above), link] satisfies [Link, Link]];
    const hangsFromBase = parent && !weldOf(parent).parent && part.joint.type !== 'free';
    return hangsFromBase ? base.map((fixed): [Link, Link] => [fixed, link]) : [];
  });
}

/** MuJoCo allows a free joint only on a child of the world. */
const topLinks = (links: Link[]): Link[] => [links[0], ...links.filter(isLoose)];
const nestedIn = (link: Link, links: Link[]): Link[] =>
  links.filter((child) => child.parent === link && !isLoose(child));

/** The links in the order in which MuJoCo numbers their bodies, joints and geoms. */
export function bodyOrder(links: Link[]): Link[] {
  const below = (link: Link): Link[] => [link, ...nestedIn(link, links).flatMap(below)];
  return topLinks(links).flatMap(below);
}

/** Colliders keep their order within each body. Without `appearance`, it needs no other file. */
export function writeMjcf(name: string, links: Link[], appearance = BARE): string {
  const hullName = hullNames(links);
  const [bodyName, actuatorName] = [uniqueNames(), uniqueNames()];
  links.forEach((link) => bodyName(link.name));
  const bodyNames = new Map(links.map((link) => [link, link.name === 'world' ? bodyName('world_link') : link.name]));

  const contentsOf = (link: Link): XmlElement[] => [
    inertialElement(link.inertial),
    ...jointElements(link),
    ...appearance.meshes
      .filter((mesh) => mesh.link === link)
      .map((mesh) => element('geom', { class: 'arthron_visual', mesh: mesh.name, material: mesh.finish.name })),
    ...link.colliders.map((collider, i) =>
      element('geom', {
        class: 'arthron_collision',
        ...shapeAttributes(collider.geometry, hullName(link, i)),
        ...placement(collider),
      }),
    ),
    ...nestedIn(link, links).map(nestedBody),
  ];
  const nestedBody = (link: Link): XmlElement => {
    const [name, place] = [bodyNames.get(link), placement(placeOf(link))];
    if (link.part.joint.type !== 'free') return element('body', { name, ...place }, contentsOf(link));
    // The slides get a body of their own, so that the part still collides with its parent.
    const slides = link.stages.filter(({ type }) => type === 'prismatic');
    return element('body', { name: slides[0].carrier, ...place }, [
      inertialElement(carrierInertial(link)),
      ...slides.map((slide) => element('joint', { name: slide.name, type: 'slide', axis: slide.axis })),
      element('body', { name }, contentsOf(link)),
    ]);
  };
  const topBody = (link: Link): XmlElement =>
    element(
      'body',
      { name: bodyNames.get(link), childclass: 'arthron', ...placement(worldPlaceOf(link)) },
      contentsOf(link),
    );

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
    ...appearance.pictures.map(({ name, path }) => element('texture', { name, type: '2d', file: path })),
    ...appearance.finishes.map(materialElement),
    ...appearance.meshes.map((mesh) => element('mesh', { name: mesh.name, file: mesh.path, inertia: 'shell' })),
    ...hulls,
  ];
  const excludes = excludedPairs(links).map(([a, b]) =>
    element('exclude', { body1: bodyNames.get(a), body2: bodyNames.get(b) }),
  );
  const sections = [
    DEFAULTS,
    element('asset', {}, assets),
    element('worldbody', {}, topLinks(links).map(topBody)),
    element('contact', {}, excludes),
    element('tendon', {}, links.flatMap(tendonElements)),
    element('equality', {}, links.flatMap(equalityElements)),
    element(
      'actuator',
      {},
      links.flatMap((link) => actuatorElements(link, actuatorName)),
    ),
  ];
  // The default integrator diverges when a velocity servo drives a light part.
  const servoed = links.some((link) => link.part.joint.actuator?.kind === 'velocity');
  return formatXml(
    element('mujoco', { model: name }, [
      element('compiler', { angle: 'radian', autolimits: 'true' }),
      ...(servoed ? [element('option', { integrator: 'implicitfast' })] : []),
      ...sections.filter((section) => section.children.length),
    ]),
  );
}
