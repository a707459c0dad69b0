import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forwardKinematics } from '../../app/asset/kinematics.ts';
import { inertialOf } from '../../app/asset/mass.ts';
import type { Asset } from '../../app/asset/schema.ts';
import { exportAsset } from '../../app/formats/export.ts';
import { placeInertial } from '../../app/geometry/inertia.ts';
import { compose } from '../../app/geometry/vector.ts';
import { mechanisms } from '../formats/arbitraries.ts';
import { close, extentOf, open, partNamed } from './support.ts';

/** Each part's mass, centre and inertia in the world, with the joints of the named parts at these values. */
function massesOf(asset: Asset, values: Record<string, number>): Record<string, number[]> {
  const byId = Object.fromEntries(Object.entries(values).map(([name, value]) => [partNamed(asset, name).id, value]));
  const motions = forwardKinematics(asset, byId);
  return Object.fromEntries(
    asset.parts.map((part) => {
      const { mass, centre, inertia } = placeInertial(
        compose(motions.get(part.id)!, part.box),
        inertialOf(asset, part),
      );
      return [part.name, [Math.log(mass), ...centre, ...inertia.map((moment) => moment / Math.max(mass, 1e-6))]];
    }),
  );
}

test.each(['mjcf', 'urdf'] as const)(
  '%s comes back with its names, joints, poses, masses and shapes',
  async (format) => {
    const returns = fc.asyncProperty(mechanisms, async ({ asset, values }) => {
      const { files, entries } = await exportAsset(asset, [format]);
      const { asset: again, warnings } = await open(Object.fromEntries(files), {}, entries[0]);
      const summary = ({ parts }: Asset) =>
        parts.map((part) => [part.name, part.joint.type, part.colliders.length].join()).sort();
      expect(warnings).toEqual([]);
      expect(summary(again)).toEqual(summary(asset));
      expect(again.materials).toMatchObject([{ name: 'glass', color: [0.5, 0.7, 0.6], opacity: 0.5, roughness: 0.1 }]);
      expect(extentOf(again)).toEqual(close(extentOf(asset), 3));
      // A ball's axis is not written in MJCF, so one number does not pose it there.
      const posed = Object.fromEntries(
        Object.entries(values).filter(([name]) => format === 'urdf' || partNamed(asset, name).joint.type !== 'ball'),
      );
      const expected = Object.entries(massesOf(asset, posed)).map(([name, numbers]) => [name, close(numbers, 4)]);
      expect(massesOf(again, posed)).toEqual(Object.fromEntries(expected));
    });
    await fc.assert(returns, { seed: 6, numRuns: 15, endOnFailure: true });
  },
);
