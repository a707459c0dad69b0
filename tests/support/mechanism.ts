// One asset with every kind of joint, in a row along X, at any scale. The joints' frames are turned, as imports' are.
import type { Asset, Joint } from '../../app/asset/schema.ts';
import { normalize, rotationAbout, scale, type Vec3 } from '../../app/geometry/vector.ts';
import { assetOf, board, partOf } from '../formats/assets.ts';

/** At scale 1 it is a metre wide. */
export function mechanism(size = 1): Asset {
  const part = (name: string, parent: string | null, extent: Vec3, centre: Vec3, joint: Partial<Joint> = {}) =>
    partOf(name, parent, [board(scale(extent, size), scale(centre, size), 'oak', 0)], {
      ...joint,
      pivot: scale(joint.pivot ?? centre, size),
      rotation: parent ? rotationAbout(normalize([1, 2, 3]), 0.7) : [0, 0, 0, 1],
    });
  const travel: Joint['range'] = [0, 0.2 * size];
  const mimic = { source: 'slider', multiplier: 0.5, offset: 0.01 * size };
  // prettier-ignore
  return assetOf('mechanism', [
    part('base', null, [1, 0.3, 0.1], [0, 0, 0.05]),
    part('door', 'base', [0.2, 0.02, 0.3], [-0.4, -0.14, 0.26], { type: 'revolute', pivot: [-0.5, -0.15, 0.26], axis: [0, 0, -1], range: [0, 2] }),
    part('grip', 'door', [0.02, 0.03, 0.1], [-0.32, -0.165, 0.26]),
    part('wheel', 'door', [0.08, 0.01, 0.08], [-0.42, -0.156, 0.33], { type: 'continuous', axis: [0, 1, 0] }),
    part('slider', 'base', [0.1, 0.1, 0.05], [-0.2, 0, 0.13], { type: 'prismatic', axis: [0, -1, 0], range: travel }),
    part('follower', 'base', [0.05, 0.05, 0.05], [-0.08, 0, 0.13], { type: 'prismatic', axis: [0, 0, 1], range: travel, mimic }),
    part('cap', 'base', [0.1, 0.1, 0.04], [0.06, 0, 0.125], { type: 'screw', pitch: 0.02 * size, range: [0, 4 * Math.PI] }),
    part('stick', 'base', [0.03, 0.03, 0.25], [0.22, 0, 0.235], { type: 'ball', pivot: [0.22, 0, 0.11], range: [0, 0.6] }),
    part('brick', 'base', [0.1, 0.06, 0.04], [0.4, 0, 0.125], { type: 'free' }),
  ]);
}
