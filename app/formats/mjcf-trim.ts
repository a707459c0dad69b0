// Takes out of an MJCF tree what an asset cannot hold, and mends what would stop the rest from compiling.
import { isPhysical } from '../geometry/inertia.ts';
import { listed, type Omissions, type Warn } from './reading.ts';
import type { XmlNode } from './xml-reader.ts';

/** Stand-ins that let a body without a valid mass or inertia compile, and show afterwards that it had none. */
export const [NO_MASS, NO_INERTIA] = [1e-12, 1e-14];

const KEPT_SECTIONS = ['compiler', 'default', 'asset', 'worldbody', 'equality', 'actuator'];
/** These describe the simulation or its picture rather than the model. */
const SETTINGS = ['option', 'size', 'visual', 'statistic'];
const DROPPED = ['site', 'camera', 'light', 'plugin', 'flexcomp', 'skin', 'hfield'];
const SIMPLE_ACTUATORS = ['motor', 'position', 'velocity', 'general'];

function isKept(node: XmlNode, parent: XmlNode): boolean {
  if (parent.tag === 'equality') return node.tag === 'joint';
  if (parent.tag === 'actuator') {
    const muscle = ['dyntype', 'gaintype', 'biastype'].some((type) => node.text(type) === 'muscle');
    return SIMPLE_ACTUATORS.includes(node.tag) && !!node.text('joint') && !muscle;
  }
  return !DROPPED.includes(node.tag) && !(node.tag === 'geom' && node.text('hfield'));
}

function trimBelow(parent: XmlNode, omissions: Omissions): void {
  parent.nodes = parent.nodes.filter((node) => {
    if (isKept(node, parent)) return true;
    const section = ['equality', 'actuator'].includes(parent.tag) ? ` in <${parent.tag}>` : '';
    omissions.add(`<${node.tag}>${section}`);
    return false;
  });
  for (const node of parent.nodes) trimBelow(node, omissions);
}

export const isOurs = (root: XmlNode): boolean =>
  root.descendants('default').some((node) => node.text('class') === 'arthron');

/** What our exports work out from the asset, and will write again: excluded contacts and the tendons of screws. */
const isDerived = (node: XmlNode): boolean =>
  node.tag === 'exclude' ||
  (['fixed', 'tendon'].includes(node.tag) && !!(node.text('name') ?? node.text('tendon1'))?.endsWith('_thread'));

export function trim(root: XmlNode, omissions: Omissions): void {
  const ours = isOurs(root);
  for (const section of root.nodes) {
    if (ours) section.nodes = section.nodes.filter((node) => !isDerived(node));
    if (SETTINGS.includes(section.tag) || ['compiler', 'default'].includes(section.tag)) continue;
    if (KEPT_SECTIONS.includes(section.tag)) trimBelow(section, omissions);
    else if (section.tag !== 'contact') section.nodes.forEach(() => omissions.add(`<${section.tag}>`));
    else for (const { tag } of section.nodes) omissions.add(`<${tag}> in <contact>`);
  }
  root.nodes = root.nodes.filter(({ tag }) => KEPT_SECTIONS.includes(tag));
}

/**
 * MuJoCo would refuse an impossible inertia, or with `balanceinertia` average it into one that is merely legal. So it
 * passes through the compiler as the body's user data: a 1, the mass, and the six moments.
 */
export function mendInertials(root: XmlNode, warn: Warn): void {
  const faulty: string[] = [];
  for (const body of root.descendants('body')) {
    const node = body.child('inertial');
    body.attributes.delete('user');
    if (!node) continue;
    const mass = node.number('mass') ?? 0;
    const [xx = 0, yy = 0, zz = 0, xy = 0, xz = 0, yz = 0] =
      node.numbers('fullinertia', 6) ?? node.numbers('diaginertia', 3) ?? [];
    if (isPhysical({ mass, centre: [0, 0, 0], inertia: [xx, yy, zz, xy, xz, yz] })) continue;
    faulty.push(body.text('name') ?? 'a body without a name');
    body.attributes.set('user', [1, Math.max(mass, 0), xx, yy, zz, xy, xz, yz].join(' '));
    node.attributes.delete('fullinertia');
    node.attributes.set('diaginertia', '0 0 0').set('mass', String(Math.max(mass, 0)));
  }
  if (faulty.length)
    warn(`No real body has the inertia of ${listed(faulty)}, so exports compute it from the geometry.`);
  for (const compiler of root.children('compiler')) {
    for (const bound of ['boundmass', 'boundinertia']) if (!compiler.number(bound)) compiler.attributes.delete(bound);
  }
  root.nodes.unshift(root.make('compiler', { boundmass: String(NO_MASS), boundinertia: String(NO_INERTIA) }));
}

/** Defines the classes, materials and meshes that a file expects of one that includes it. */
export function defineMissing(root: XmlNode, warn: Warn): void {
  // Names from an attached model exist only once it is compiled.
  if (root.descendants('attach').length) return;
  const all = root.descendants();
  const undefinedNames = (tag: string, key: string, uses: string[]): string[] => {
    const defined = new Set(all.filter((node) => node.tag === tag).map((node) => node.text(key)));
    const used = all.flatMap((node) => (node.tag === tag ? [] : uses.flatMap((use) => node.text(use) ?? [])));
    const names = [...new Set(used)].filter((name) => !defined.has(name) && !(tag === 'default' && name === 'main'));
    if (names.length) warn(`The file does not define the <${tag}> ${listed(names)}, and was read without.`);
    return names;
  };
  const classes = undefinedNames('default', 'class', ['class', 'childclass']).map((name) =>
    root.make('default', { class: name }),
  );
  const assets = ['material', 'mesh', 'texture'].flatMap((tag) =>
    undefinedNames(tag, 'name', [tag]).map((name) => root.make(tag, { name })),
  );
  root.nodes.push(root.make('default', {}, classes), root.make('asset', {}, assets));
}
