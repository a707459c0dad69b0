import { expect, test } from 'vitest';
import { mainEntries } from './drop.ts';

test.each([
  ['base.stl meshes/ Arm.URDF notes.txt', 'Arm.URDF'],
  ['scene.bin scene.gltf textures/', 'scene.gltf'],
  ['cup.mtl cup.obj cup.png', 'cup.obj'],
  ['a.stl b.stl', 'a.stl b.stl'],
  ['notes.txt robot/', 'robot'],
  ['notes.txt', 'notes.txt'],
])('of %s, what opens is %s', (dropped, main) => {
  const entries = dropped.split(' ').map((name) => ({ name: name.replace('/', ''), folder: name.endsWith('/') }));
  expect(mainEntries(entries).map(({ name }) => name)).toEqual(main.split(' '));
});
