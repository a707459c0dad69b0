import { Document, NodeIO, type Node } from '@gltf-transform/core';
import {
  ALL_EXTENSIONS,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMeshQuantization,
} from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { strToU8 } from 'fflate';
import { MeshoptEncoder } from 'meshoptimizer';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { forwardKinematics, openValue } from '../../app/asset/kinematics.ts';
import { readProject } from '../../app/asset/project.ts';
import type { Asset } from '../../app/asset/schema.ts';
import { exportAsset } from '../../app/formats/export.ts';
import { readGltf, readGltfMeshes } from '../../app/formats/gltf-reader.ts';
import { pointsOf } from '../../app/geometry/creased-mesh.ts';
import { add, compose, cross, dot } from '../../app/geometry/vector.ts';
import { khronosFaults } from '../peers/khronos.ts';
import { assetOf, cabinet, partOf, SAMPLES } from './assets.ts';
import { awkward, gem, jar, lamp, quadrants, showcase } from './jointed.ts';
import { poseError } from './simulator.ts';

const io = new NodeIO()
  .registerExtensions(ALL_EXTENSIONS)
  .registerDependencies({ 'draco3d.encoder': await draco.createEncoderModule(), 'meshopt.encoder': MeshoptEncoder });
const nothing = () => Promise.resolve(undefined);

function glbOf(asset: Asset) {
  const { files, entries } = exportAsset(asset, ['glb']);
  return files.get(entries[0]) as Uint8Array;
}

const nodeOf = (document: Document, name: string) =>
  document
    .getRoot()
    .listNodes()
    .find((node) => node.getName() === name) as Node;

async function edited(asset: Asset, edit: (document: Document) => void) {
  const document = await io.readBinary(glbOf(asset));
  edit(document);
  const result = await readGltf(await io.writeBinary(document), 'edited.glb', nothing);
  if (!result) throw new Error('It was not recognised');
  return result;
}

const empty = () =>
  assetOf('empty', [{ ...partOf('body', null, cabinet().parts[1].visuals), visuals: [], colliders: [] }]);

describe.each(Object.entries({ ...SAMPLES, jar, lamp, showcase, awkward, empty }))('the %s as a GLB', (_, make) => {
  test('satisfies the Khronos validator', async () => {
    expect(await khronosFaults(glbOf(make()))).toEqual([]);
  });

  test('comes back whole', async () => {
    const found = await readGltf(glbOf(make()), 'a.glb', nothing);
    // JSON has no negative zero.
    const plain = (asset?: Asset) => JSON.parse(JSON.stringify(asset));
    expect(found?.warnings).toEqual([]);
    expect(plain(found?.asset)).toEqual(plain(make()));
  });
});

test('a stored GLB with version 1 extras opens whole, and one from a later version is refused', async () => {
  const stored = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
  const glb = stored('extras-1.glb');
  const expected = readProject(stored('version-2.arthron'), 'the same asset');
  // Left out to keep the fixture small.
  for (const material of expected.materials) delete material.grain;
  expect(await readGltf(glb, 'old.glb', nothing)).toEqual({ asset: expected, warnings: [] });
  glb.write('9', glb.indexOf('version\\":1') + 10);
  await expect(readGltf(glb, 'new.glb', nothing)).rejects.toThrow('new.glb was exported by a newer Arthron');
});

test('is Y-up with its front towards +Z, has nodes on the pivots, and linear colours', async () => {
  const document = await io.readBinary(glbOf(cabinet()));
  expect(nodeOf(document, 'door_1').getWorldTranslation()).toEqual(
    [-0.25, 0.39, 0.2015].map((value) => expect.closeTo(value, 6)),
  );
  expect(nodeOf(document, 'door_1').getExtras()).toMatchObject({
    id: 'door_1',
    joint: { type: 'revolute', axis: [0, 0, -1] },
  });
  const glass = document
    .getRoot()
    .listMaterials()
    .find((material) => material.getName() === 'glass');
  expect([glass?.getBaseColorFactor()[0], glass?.getMetallicFactor(), glass?.getAlphaMode()]).toEqual([
    expect.closeTo(0.214, 3),
    0,
    'BLEND',
  ]);
});

test('each clip opens its joint half way through, with its followers, and ends where it began', async () => {
  const asset = showcase();
  const document = await io.readBinary(glbOf(asset));
  const clips = document.getRoot().listAnimations();
  expect(clips.map((clip) => clip.getName())).toEqual(['flap', 'wheel', 'nut', 'head', 'lift', 'toy_lid']);
  nodeOf(document, 'showcase').setRotation([0, 0, 0, 1]);
  for (const clip of clips) {
    const leader = asset.parts.find(({ name }) => name === clip.getName()) as Asset['parts'][number];
    for (const share of [0, 0.5, 1]) {
      for (const channel of clip.listChannels()) {
        const [node, keys] = [channel.getTargetNode(), channel.getSampler()?.getOutput()];
        const value = keys?.getElement(share * (keys.getCount() - 1), []) as never;
        if (channel.getTargetPath() === 'rotation') node?.setRotation(value);
        else node?.setTranslation(value);
      }
      const motions = forwardKinematics(asset, share === 0.5 ? { [leader.id]: openValue(leader.joint) } : {});
      for (const { id, joint } of asset.parts) {
        const expected = compose(motions.get(id) as never, { position: joint.pivot, rotation: joint.rotation });
        const node = nodeOf(document, id);
        expect(
          poseError({ position: node.getWorldTranslation(), rotation: node.getWorldRotation() }, expected),
        ).toBeLessThan(1e-5);
      }
    }
  }
});

describe('after another program', () => {
  const kinds = (asset: Asset) =>
    asset.parts.map((part) => part.visuals.every(({ geometry }) => geometry.kind === 'mesh'));
  const firstPrimitive = (document: Document, name: string) => nodeOf(document, name).getMesh()?.listPrimitives()[0];

  test('has only reordered the triangles, solids stay solids', async () => {
    const { asset, warnings } = await edited(cabinet(), (document) => {
      const indices = firstPrimitive(document, 'door_1')?.getIndices();
      const order = Array.from(indices?.getArray() ?? []);
      indices?.setArray(new Uint32Array([...order.slice(3), order[1], order[2], order[0]]));
    });
    expect([kinds(asset), warnings]).toEqual([[false, false, false], []]);
  });

  test('has moved one vertex, the part keeps the edit and says so', async () => {
    const { asset, warnings } = await edited(cabinet(), (document) => {
      firstPrimitive(document, 'door_1')?.getAttribute('POSITION')?.setElement(0, [0.1, -0.5, 0]);
    });
    expect([kinds(asset), warnings]).toEqual([[false, true, false], [expect.stringContaining('meshes of "door_1"')]]);
    const [door, before] = [asset.parts[1], cabinet().parts[1]];
    expect(door.box.position[1] - door.box.size[1] / 2).toBeCloseTo(-0.7015, 5);
    expect(poseError(compose(door.box, door.colliders[0]), compose(before.box, before.colliders[0]))).toBeLessThan(
      1e-6,
    );
  });

  test('has moved, scaled, copied, deleted or recoloured things, they come back so', async () => {
    const { asset } = await edited(cabinet(3), (document) => {
      const [door, drawer] = [nodeOf(document, 'door_1'), nodeOf(document, 'drawer_1')];
      door.setTranslation(add(door.getTranslation(), [0, 0, 0.5]));
      nodeOf(document, 'body').addChild(
        document.createNode('copy').setExtras(drawer.getExtras()).setMesh(drawer.getMesh()),
      );
      nodeOf(document, 'drawer_2').setScale([2, 1, 1]);
      nodeOf(document, 'drawer_3').dispose();
      document.getRoot().listMaterials()[0].setBaseColorFactor([1, 0, 0, 1]);
    });
    expect(asset.parts.map(({ name }) => name)).toEqual(['body', 'door_1', 'drawer_1', 'drawer_1_2', 'drawer_2']);
    expect(kinds(asset)).toEqual([false, false, false, false, true]);
    expect([asset.parts[1].joint.pivot[2], asset.parts[1].box.position[2]]).toEqual([
      expect.closeTo(0.89),
      expect.closeTo(0.89),
    ]);
    expect(asset.parts[4].box.size[0]).toBeCloseTo(1, 5);
    expect(asset.materials[0]).toMatchObject({ name: 'oak', color: [1, 0, 0], grain: 'wood', density: 700 });
  });
});

describe('anyone’s glTF', () => {
  /** A coloured, textured tetrahedron, mirrored and doubled in X below a node that lifts it. */
  function foreign() {
    const { positions, indices } = gem('').geometry as { positions: Float32Array; indices: Uint32Array };
    const document = new Document();
    const buffer = document.createBuffer();
    const accessor = (type: 'SCALAR' | 'VEC2' | 'VEC3', array: never) =>
      document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
    const texture = document
      .createTexture()
      .setImage(quadrants('png'))
      .setMimeType('image/png')
      .setURI('Tür paint.png');
    const primitive = document
      .createPrimitive()
      .setAttribute('POSITION', accessor('VEC3', positions as never))
      .setAttribute('TEXCOORD_0', accessor('VEC2', new Float32Array([0, 0, 1, 0, 0, 1, 1, 1]) as never))
      .setAttribute('COLOR_0', accessor('VEC3', new Uint8Array(12).fill(55) as never).setNormalized(true))
      .setIndices(accessor('SCALAR', indices as never))
      .setMaterial(
        document.createMaterial('paint').setBaseColorTexture(texture).setBaseColorFactor([0.214, 0, 1, 0.5]),
      );
    const node = document.createNode('gem').setMesh(document.createMesh().addPrimitive(primitive)).setScale([-2, 1, 1]);
    document.createScene().addChild(document.createNode('stand').setTranslation([0, 1, 0]).addChild(node));
    return { document, primitive, node, accessor };
  }

  function expectGem({ meshes }: Awaited<ReturnType<typeof readGltfMeshes>>) {
    const [{ name, geometry, material }] = meshes;
    const points = pointsOf(geometry.positions);
    const volume = pointsOf(geometry.indices).reduce(
      (sum, [a, b, c]) => sum + dot(points[a], cross(points[b], points[c])) / 6,
      0,
    );
    expect([meshes.length, name, volume * 6 * 8 ** 3]).toEqual([1, 'gem', expect.closeTo(2, 2)]);
    expect([Math.min(...points.map(([x]) => x)), Math.min(...points.map(([, y]) => y))]).toEqual([
      expect.closeTo(-0.25, 3),
      expect.closeTo(1, 3),
    ]);
    expect([geometry.colors?.[0], geometry.uvs?.length]).toEqual([expect.closeTo(0.5, 2), 8]);
    expect(material).toMatchObject({
      color: [expect.closeTo(0.5), 0, 1],
      opacity: 1,
      texture: { bytes: quadrants('png') },
    });
  }

  test.each(['plain', 'Draco', 'meshopt', 'quantised'])(
    'is read when %s, right side out under a mirror',
    async (packing) => {
      const { document, primitive, node, accessor } = foreign();
      await MeshoptEncoder.ready;
      if (packing === 'Draco') document.createExtension(KHRDracoMeshCompression).setRequired(true);
      if (packing === 'meshopt') document.createExtension(EXTMeshoptCompression).setRequired(true);
      if (packing === 'quantised') {
        document.createExtension(KHRMeshQuantization).setRequired(true);
        const whole = Int16Array.from(
          primitive.getAttribute('POSITION')?.getArray() ?? [],
          (value) => value * 8 * 32767,
        );
        primitive.setAttribute('POSITION', accessor('VEC3', whole as never).setNormalized(true));
        node.setScale([-2 / 8, 1 / 8, 1 / 8]);
      }
      const bytes = await io.writeBinary(document);
      expectGem(await readGltfMeshes(bytes, 'gem.glb', nothing));
      expect(await readGltf(bytes, 'gem.glb', nothing)).toBeUndefined();
    },
  );

  const loose = async () => {
    const { json, resources } = await io.writeJSON(foreign().document, { basename: 'gem' });
    const asked: string[] = [];
    const read = (path: string) => (asked.push(path), Promise.resolve(resources[path.replace('my files/', '')]));
    const open = (text = JSON.stringify(json)) => readGltfMeshes(strToU8(text), 'my files/gem.gltf', read);
    return { json: json as Required<typeof json>, resources, read, asked, open };
  };

  test('finds its files beside it or inside it, however the text was saved', async () => {
    const { json, resources, read, open } = await loose();
    json.images[0].uri = `.\\${encodeURIComponent('Tür paint.png')}`;
    expectGem(await open(`\ufeff${JSON.stringify(json, null, 1).replaceAll('\n', '\r\n')}`));
    json.buffers[0].uri = `data:application/octet-stream;base64,${Buffer.from(resources['gem.bin']).toString('base64')}`;
    expectGem(await readGltfMeshes(Buffer.from(`\ufeff${JSON.stringify(json)}`, 'utf16le'), 'my files/gem.gltf', read));
  });

  test('opens without a missing texture, downloads nothing, and lists what it leaves out', async () => {
    const { json, asked, open } = await loose();
    json.images[0].uri = 'https://textures.invalid/paint.png';
    Object.assign(json, { animations: [{ channels: [], samplers: [] }], skins: [{ joints: [0] }] });
    const { meshes, warnings } = await open();
    expect([meshes.length, meshes[0].material?.texture, asked]).toEqual([1, undefined, ['my files/gem.bin']]);
    expect(warnings).toEqual(
      [/paint.png was not found/, /Animations/, /Skins/].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test.each([
    ['gone.bin was not found', (json) => (json.buffers[0].uri = 'gone.bin')],
    ['gem.bin is cut short', (json) => (json.buffers[0].byteLength += 4)],
    ['its nodes form a loop', (json) => (json.nodes[0].children = [1])],
    ['its accessor 0 runs past its data', (json) => (json.accessors[0].count = 1e6)],
    [
      'its meshes would take more than 1024 MB',
      (json) => json.accessors.push({ count: 1e9, type: 'VEC3', componentType: 5126 }),
    ],
  ] as [string, (json: Awaited<ReturnType<typeof loose>>['json']) => unknown][])(
    'is refused when %s',
    async (cause, damage) => {
      const { json, open } = await loose();
      damage(json);
      await expect(open()).rejects.toThrow(`my files/gem.gltf cannot be read: ${cause}.`);
    },
  );

  test.each([0, 3, 15, 400, -1])('is refused when cut at byte %i', async (end) => {
    await expect(readGltf(glbOf(lamp()).subarray(0, end), 'lamp.glb', nothing)).rejects.toThrow(
      /^lamp.glb cannot be read: it is /,
    );
  });
});
