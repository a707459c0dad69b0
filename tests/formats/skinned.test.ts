import { existsSync, readFileSync } from 'node:fs';
import { NodeIO, type Document } from '@gltf-transform/core';
import { strFromU8 } from 'fflate';
import type { Mesh } from 'three';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { expect, test } from 'vitest';
import type { Asset } from '../../app/asset/schema.ts';
import type { Stance } from '../../app/asset/skin-schema.ts';
import { bodyAsset } from '../../app/bodies/body-asset.ts';
import { formatsOfAsset, type ExportFormat, type ExportOptions } from '../../app/formats/export-formats.ts';
import { exportWarnings } from '../../app/formats/export-warnings.ts';
import { exportAsset } from '../../app/formats/export.ts';
import type { ImportOptions } from '../../app/formats/import-options.ts';
import { importAsset } from '../../app/formats/import.ts';
import { rotationAbout, transform } from '../../app/geometry/vector.ts';
import { loadMujoco } from '../../app/physics/mujoco.ts';
import { World } from '../../app/simulation/world.ts';
import { poseSkin } from '../../app/skinning/blend.ts';
import { frameCountOf, stanceAt } from '../../app/skinning/clip.ts';
import { surfaceBounds } from '../../app/skinning/floor.ts';
import { motionsOf, restStance, withStance } from '../../app/skinning/stance.ts';
import { denseWeights, mostInfluences } from '../../app/skinning/weights.ts';
import { khronosFaults } from '../peers/khronos.ts';
import { drawnByThree, farthestApart } from '../peers/three-skinning.ts';
import { shippedBody } from '../support/body.ts';
import { crate } from '../support/crate.ts';
import { dataPath } from '../support/judge.ts';
import { worm } from '../support/skinned.ts';

function written(asset: Asset, format: ExportFormat, options?: ExportOptions) {
  const { files, entries } = exportAsset(asset, [format], options);
  return files.get(entries[0])!;
}

const opened = (glb: Uint8Array, options?: ImportOptions) => importAsset('a.glb', async () => glb, options);
const verticesOf = (asset: Asset, stance: Stance | undefined = asset.stance) =>
  asset.skins!.map((skin) => poseSkin(skin, motionsOf(asset, stance), stance).positions);
const yUp = (all: Float32Array[]) =>
  all.map((points) => points.map((_, i) => [points[i], points[i + 1], -points[i - 1]][i % 3]));

/** As another program would save it: without our records. */
async function foreign(glb: Uint8Array, change = (_: Document) => {}) {
  const document = await new NodeIO().readBinary(glb);
  for (const each of [...document.getRoot().listNodes(), ...document.getRoot().listMaterials()]) each.setExtras({});
  change(document);
  return new NodeIO().writeBinary(document);
}

test('three.js draws a GLB as we do, in its stance and between the frames of its clip', async () => {
  const asset = worm();
  const glb = written(asset, 'glb');
  expect(await khronosFaults(glb)).toEqual([]);
  expect(farthestApart(await drawnByThree(glb), yUp(verticesOf(asset)))).toBeLessThan(1e-5);
  for (const frame of [0, 2, 3.5]) {
    const drawn = await drawnByThree(glb, { clip: 0, seconds: frame / 10 });
    // A corrective's weight is keyed at whole frames, and runs straight between them.
    expect(farthestApart(drawn, yUp(verticesOf(asset, stanceAt(asset.clips![0], frame))))).toBeLessThan(
      frame % 1 ? 2e-3 : 1e-5,
    );
  }
});

test('all influences are written unless fewer are asked for', async () => {
  for (const [influences, most] of [
    [undefined, 6],
    [8, 6],
    [4, 4],
  ] as const) {
    const glb = written(worm(4), 'glb', { influences });
    expect(await khronosFaults(glb)).toEqual([]);
    expect(mostInfluences((await opened(glb)).asset.skins![0].weights)).toBe(most);
  }
});

test('our own GLB comes back whole', async () => {
  const before = worm(4);
  const { asset, warnings } = await opened(written(before, 'glb'));
  const [was, is] = [before.skins![0], asset.skins![0]];
  expect([warnings, asset.name, asset.parts, asset.materials]).toEqual([
    [],
    before.name,
    before.parts,
    before.materials,
  ]);
  expect(
    farthestApart(
      [is.mesh.positions, is.mesh.uvs!, denseWeights(is.weights, 6)],
      [was.mesh.positions, was.mesh.uvs!, denseWeights(was.weights, 6)],
    ),
  ).toBeLessThan(1e-6);
  expect(is.morphs!.map(({ name, drive }) => [name, drive])).toEqual(
    was.morphs!.map(({ name, drive }) => [name, drive]),
  );
  expect(farthestApart(verticesOf(asset), verticesOf(before))).toBeLessThan(1e-5);
  expect(asset.clips!.map((clip) => [clip.name, clip.framesPerSecond, frameCountOf(clip)])).toEqual([['sway', 10, 5]]);
  expect(
    farthestApart(verticesOf(asset, stanceAt(asset.clips![0], 3)), verticesOf(before, stanceAt(before.clips![0], 3))),
  ).toBeLessThan(1e-5);
});

test('a body keeps its sliders through a GLB, unless another program has had it', async () => {
  const body = bodyAsset(await shippedBody());
  const glb = written(body, 'glb');
  expect(await khronosFaults(glb)).toEqual([]);
  expect((await opened(glb)).asset.body).toEqual(body.body);
  expect((await opened(await foreign(glb))).asset.body).toBeUndefined();
});

test("another program's rig keeps its world coordinates, under a turned and scaled armature, whichever way is up", async () => {
  const glb = await foreign(written(worm(), 'glb'), (document) => {
    const [armature, wearer] = document.getRoot().getDefaultScene()!.listChildren();
    armature
      .setScale([40, 40, 40])
      .setRotation(rotationAbout([1, 0, 0], 1))
      .setTranslation([3, 4, 5]);
    // A prop that a bone carries.
    const prop = document
      .createPrimitive()
      .setAttribute('POSITION', wearer.getMesh()!.listPrimitives()[0].getAttribute('POSITION'));
    prop.setIndices(wearer.getMesh()!.listPrimitives()[0].getIndices());
    const holder = document
      .getRoot()
      .listNodes()
      .find((node) => node.getName() === 'bone_6')!;
    holder.addChild(
      document.createNode('hat').setScale([0.2, 0.2, 0.2]).setMesh(document.createMesh().addPrimitive(prop)),
    );
  });
  for (const options of [{}, { up: 'z', unit: 'cm' }] as const) {
    const again = written((await opened(glb, options)).asset, 'glb');
    for (const moment of [undefined, { clip: 0, seconds: 0.2 }])
      expect(farthestApart(await drawnByThree(again, moment), await drawnByThree(glb, moment))).toBeLessThan(40e-5);
  }
});

test.skipIf(!existsSync(dataPath('rigs'))).each(['khronos-fox/Fox.glb', 'luanti/spider.glb'])(
  '%s is drawn the same after a round trip',
  async (name) => {
    const glb = readFileSync(dataPath(`rigs/${name}`));
    const { asset } = await opened(glb);
    const again = written(asset, 'glb');
    const bySize = (all: Float32Array[]) => all.toSorted((a, b) => a.length - b.length);
    expect(await khronosFaults(again)).toEqual([]);
    for (const moment of [undefined, ...(asset.clips ? [{ clip: 1, seconds: 0.5 }] : [])])
      expect(
        farthestApart(bySize(await drawnByThree(again, moment)), bySize(await drawnByThree(glb, moment))),
      ).toBeLessThan(1e-3);
  },
);

test('OBJ holds the posed surface, in the frame of the file that it came from', () => {
  const asset: Asset = { ...worm(), fileFrame: { up: 'y', metresPerUnit: 0.01 } };
  const { files } = exportAsset(asset, ['obj']);
  expect([...files.keys()]).toEqual(['worm.obj', 'worm.mtl', 'textures/hide.png']);
  const [mesh] = new OBJLoader().parse(strFromU8(files.get('worm.obj')!)).children as Mesh[];
  const [points] = yUp(verticesOf(asset));
  const corners = Float32Array.from(
    [...asset.skins![0].mesh.indices].flatMap((vertex) => [...points.slice(3 * vertex, 3 * vertex + 3)]),
  );
  expect(
    farthestApart(
      [mesh.geometry.getAttribute('position').array as Float32Array],
      [corners.map((value) => 100 * value)],
    ),
  ).toBeLessThan(1e-4);
});

test('a format is offered only where it fits, and refused with what it needs', () => {
  expect(formatsOfAsset(crate())).toEqual(['mjcf', 'urdf', 'glb', 'usd', 'arthron', 'ros2']);
  expect(formatsOfAsset(worm())).toContain('obj');
  expect(() => exportAsset(crate(), ['glb', 'rignet'])).toThrow(
    '"crate" cannot be exported as RigNet text, which needs a skin.',
  );
  expect(exportWarnings(worm(), ['urdf', 'glb'])).toEqual([expect.stringContaining('GLB keeps the pose and clips')]);
});

test('a simulation starts in the stance, and the skin falls with its ragdoll to the floor', async () => {
  const asset = withStance(worm(), {
    ...restStance(),
    rotations: { bone_1: rotationAbout([0, 1, 0], 0.6) },
    translation: [0, 0, 0.3],
  });
  const world = new World(await loadMujoco(), asset, { values: {}, loose: {} });
  const top = (motions: ReturnType<typeof motionsOf>) => transform(motions.get('bone_6')!, [0, 0, 1.2]);
  expect(top(new Map(world.snapshot().motions))).toEqual(
    top(motionsOf(asset)).map((value) => expect.closeTo(value, 4)),
  );
  world.advance(2);
  const { low, high } = surfaceBounds(asset, world.snapshot().motions);
  world.dispose();
  expect(Math.abs(low[2])).toBeLessThan(0.05);
  expect(high[2]).toBeLessThan(0.5);
});
