// A random asset through each format and back. USD is not read, so tests/peers checks the same assets in usd-core.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forwardKinematics } from '../../app/asset/kinematics.ts';
import { inertialOf } from '../../app/asset/mass.ts';
import type { Asset } from '../../app/asset/schema.ts';
import { exportAsset, type ExportFormat } from '../../app/formats/export.ts';
import { importAsset } from '../../app/formats/import.ts';
import { placeInertial } from '../../app/geometry/inertia.ts';
import { compose, identityPose } from '../../app/geometry/vector.ts';
import { mechanisms } from './arbitraries.ts';
import { awkward, AWKWARD_NAMES, showcase } from './jointed.ts';
import { poseError } from './simulator.ts';

async function throughAndBack(asset: Asset, format: ExportFormat): Promise<Asset> {
  const { files, entries } = exportAsset(asset, [format]);
  const read = (path: string) => Promise.resolve(files.get(path.replace('/out/', '')));
  return (await importAsset(`/out/${entries[0]}`, read)).asset;
}

/** By part name: each joint's frame and each part's mass properties, in the world, with the joints set by name. */
function stateOf(asset: Asset, values: Record<string, number>) {
  const byId = asset.parts.filter(({ joint }) => joint.name in values).map(({ id, joint }) => [id, values[joint.name]]);
  const motions = forwardKinematics(asset, Object.fromEntries(byId));
  const states = asset.parts.map((part) => {
    const motion = motions.get(part.id) ?? identityPose();
    const frame = compose(motion, { position: part.joint.pivot, rotation: part.joint.rotation });
    return [part.name, { frame, ...placeInertial(compose(motion, part.box), inertialOf(asset, part)) }] as const;
  });
  return new Map(states);
}

const FORMATS = ['mjcf', 'urdf', 'ros2', 'glb', 'arthron'] as const;

test.each(FORMATS)('a random asset keeps its poses and masses through %s', async (format) => {
  const keeps = fc.asyncProperty(mechanisms, async ({ asset, values }) => {
    const back = await throughAndBack(asset, format);
    // MJCF gives a ball no axis, so its one value here has no meaning there.
    const isBall = (name: string) => asset.parts.some(({ joint }) => joint.name === name && joint.type === 'ball');
    const bent = Object.fromEntries(Object.entries(values).filter(([name]) => format !== 'mjcf' || !isBall(name)));
    for (const setting of [{}, bent]) {
      const found = stateOf(back, setting);
      for (const [name, expected] of stateOf(asset, setting)) {
        const { frame, mass, centre, inertia } = found.get(name) ?? expect.fail(`${name} is missing`);
        expect(poseError(frame, expected.frame)).toBeLessThan(1e-6);
        expect(mass / expected.mass).toBeCloseTo(1, 6);
        expect(centre).toEqual(expected.centre.map((value) => expect.closeTo(value, 5)));
        const slack = 1e-5 * Math.max(...expected.inertia) + 2e-12;
        expect(Math.max(...inertia.map((value, k) => Math.abs(value - expected.inertia[k])))).toBeLessThan(slack);
      }
    }
  });
  await fc.assert(keeps, { seed: 11, numRuns: format === 'ros2' ? 5 : 40 });
});

test.each(FORMATS)('every type of joint, and every texture, comes back from %s', async (format) => {
  const back = await throughAndBack(showcase(), format);
  const typesOf = ({ parts }: Asset) => Object.fromEntries(parts.map(({ name, joint }) => [name, joint.type]));
  expect(typesOf(back)).toMatchObject(typesOf(showcase()));
  for (const name of ['sign', 'plate']) {
    const { geometry, material } = back.parts.find((part) => part.name === name)?.visuals[0] ?? expect.fail(name);
    expect([geometry, back.materials.find((each) => each.name === material)]).toMatchObject([
      { uvs: expect.any(Float32Array) },
      { texture: {} },
    ]);
  }
});

test.each(FORMATS)('awkward names come back from %s as they were', async (format) => {
  const { parts } = await throughAndBack(awkward(), format);
  expect(parts.map((part) => part.name)).toEqual(AWKWARD_NAMES);
  expect(parts.slice(1).map((part) => part.joint.name)).toEqual(AWKWARD_NAMES.slice(1));
});
