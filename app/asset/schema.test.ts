import { expect, test } from 'vitest';
import { cabinet, SAMPLES } from '../../tests/formats/assets.ts';
import { assetSchema, type Asset } from './schema.ts';
import { validAsset } from './validate.ts';

test.each(Object.values(SAMPLES))('a sound asset passes whole', (make) => {
  expect(assetSchema.parse(make())).toEqual(make());
});

const mesh = (indices: number[], x = 0) =>
  ({
    kind: 'mesh',
    positions: new Float32Array([x, 0, 0, 1, 0, 0, 0, 1, 0]),
    indices: new Uint32Array(indices),
  }) as const;

test.each<[string, (asset: Asset) => unknown]>([
  ['the part id "door_1" is used twice', ({ parts }) => (parts[2].id = 'door_1')],
  ['the part name "door_1" is used twice', ({ parts }) => (parts[2].name = 'door_1')],
  ['the joint name "door_1" is used twice', ({ parts }) => (parts[2].joint.name = 'door_1')],
  ['the material "oak" is used twice', ({ materials }) => materials.push(materials[0])],
  ['"door_1" must come after its parent', ({ parts }) => (parts[1].parent = 'drawer_1')],
  ['"door_1" must come after its parent', ({ parts }) => (parts[1].parent = null)],
  ['the root "body" must be fixed', ({ parts }) => (parts[0].joint.type = 'revolute')],
  ['follows a missing joint', ({ parts }) => (parts[1].joint.mimic = { source: 'x', multiplier: 1, offset: 0 })],
  ['uses the missing material "teak"', ({ parts }) => (parts[1].visuals[0].material = 'teak')],
  ['parts.1.joint.axis: must have length 1', ({ parts }) => (parts[1].joint.axis = [0, 0, 2])],
  ['parts.1.joint.range: must not end before it starts', ({ parts }) => (parts[1].joint.range = [1, 0])],
  ['parts.1.box.rotation: must be a unit quaternion', ({ parts }) => (parts[1].box.rotation = [0, 0, 0, 0])],
  ['parts.1.box.size.0', ({ parts }) => (parts[1].box.size[0] = 0)],
  ['parts.1.box.position.2', ({ parts }) => (parts[1].box.position[2] = NaN)],
  ['parts.1.visuals.0.geometry', ({ parts }) => (parts[1].visuals[0].geometry = mesh([0, 1, 3]))],
  ['parts.1.visuals.0.geometry', ({ parts }) => (parts[1].visuals[0].geometry = mesh([0, 1, 2], Infinity))],
])('is refused: %s', (message, spoil) => {
  const asset = cabinet();
  spoil(asset);
  expect(() => validAsset(asset, 'Refused')).toThrow(message);
});
