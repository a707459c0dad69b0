import { expect, test } from 'vitest';
import { assetOf, board, hinge, partOf } from '../../tests/formats/assets.ts';
import { openPose } from './open-pose.ts';

test('a door that is hinged beside a drawer opens square, and the drawer stops short of its handle', () => {
  const door = [board([0.4, 0.02, 0.6], [-0.2, -0.01, 0.3]), board([0.02, 0.04, 0.1], [-0.35, -0.04, 0.3])];
  const asset = assetOf('chest', [
    partOf('body', null, [board([0.8, 0.5, 0.6], [0, 0.25, 0.3])]),
    partOf('door', 'body', door, hinge([0, -0.02, 0.3], [0, 0, 1], 110)),
    partOf('drawer', 'body', [board([0.39, 0.5, 0.2], [0.2, 0.23, 0.3])], {
      type: 'prismatic',
      axis: [0, -1, 0],
      range: [0, 0.45],
    }),
  ]);
  expect(openPose(asset)).toMatchObject({ door: expect.closeTo(Math.PI / 2, 9), drawer: expect.closeTo(0.33, 6) });
});
