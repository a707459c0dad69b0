// A made-up cupboard in PartNet-Mobility's layout, with the traits that its files have.
import { boxObj, type Files } from './support.ts';

/** Every face again, facing the other way. */
const twoSided = (obj: string): string =>
  obj.replace(/^f (.*)/gm, (face, corners: string) => `${face}\nf ${corners.split(' ').reverse().join(' ')}`);

/** Y is up. Those of five sides are open, and those without thickness flat. */
const MESHES = [
  boxObj([-0.3, -0.4, -0.2], [-0.28, 0.4, 0.2], 5),
  boxObj([0.28, -0.4, -0.2], [0.3, 0.4, 0.2], 5),
  boxObj([-0.3, -0.4, -0.2], [0.3, -0.38, 0.2], 5),
  boxObj([-0.3, 0.38, -0.2], [0.3, 0.4, 0.2], 5),
  boxObj([-0.3, -0.4, -0.2], [0.3, 0.4, -0.2], 5),
  boxObj([-0.3, -0.4, 0.2], [0.3, 0.4, 0.2], 5),
  boxObj([-0.02, 0.4, -0.02], [0.02, 0.44, 0.02]),
];

function link(name: string, meshes: number[], offset = '0 0 0'): string {
  const shapes = meshes.map(
    (mesh) => `<origin xyz="${offset}"/><geometry><mesh filename="textured_objs/original-${mesh}.obj"/></geometry>`,
  );
  const elements = shapes.map((shape) => `<visual name="panel-1">${shape}</visual><collision>${shape}</collision>`);
  return `<link name="${name}">${elements.join('')}</link>`;
}

const joint = (name: string, type: string, parent: string, child: string, rest: string): string =>
  `<joint name="${name}" type="${type}">${rest}<child link="${child}"/><parent link="${parent}"/></joint>`;

const ELEMENTS = [
  '<link name="base"/>',
  link('link_0', [5], '0.3 0 -0.2'),
  joint(
    'joint_0',
    'revolute',
    'link_2',
    'link_0',
    '<origin xyz="-0.3 0 0.2"/><axis xyz="0 -2.5 0"/><limit lower="0.2" upper="1.5"/>',
  ),
  '<link name="link_1_helper"/>',
  link('link_1', [6]),
  joint('joint_1', 'continuous', 'link_1_helper', 'link_1', '<axis xyz="0 0.9 0"/>'),
  joint('joint_3', 'prismatic', 'link_2', 'link_1_helper', '<axis xyz="0 1 0"/><limit lower="0.004" upper="0.03"/>'),
  link('link_2', [0, 1, 2, 3, 4]),
  joint('joint_2', 'fixed', 'base', 'link_2', '<origin rpy="1.570796326794897 0 -1.570796326794897"/>'),
];

export const PARTNET: Files = {
  'mobility.urdf': `<?xml version="1.0" ?>\n<robot name="partnet_cupboard">${ELEMENTS.join('\n')}</robot>`,
  'semantics.txt': '\ufefflink_0 hinge rotation_door\r\nlink_1 slider+ knob\r\nlink_2 heavy furniture_body\r\n',
  'meta.json': '{"anno_id": "100", "model_cat": "StorageFurniture"}',
  ...Object.fromEntries(
    MESHES.flatMap((mesh, i) => [
      [`textured_objs/original-${i}.obj`, `mtllib original-${i}.mtl\nusemtl material_0\n${twoSided(mesh)}`],
      [`textured_objs/original-${i}.mtl`, `newmtl material_0\nKd 0.6 0.4 ${i < 5 ? 0.2 : 0.5}\n`],
    ]),
  ),
};
