// The known ways in which a written file goes wrong in another program. Poses and names are in export.test.ts and
// round-trip.test.ts, glTF in gltf.test.ts, and what only usd-core can judge in tests/peers.
import fc from 'fast-check';
import { decode } from 'fast-png';
import { strFromU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import type { Asset } from '../../app/asset/schema.ts';
import { shaded, type MeshGeometry } from '../../app/formats/drawn-mesh.ts';
import { rosPackageOf } from '../../app/formats/export-formats.ts';
import { EXPORT_FORMATS, exportAsset, type ExportFormat } from '../../app/formats/export.ts';
import { bakeColors } from '../../app/formats/export-images.ts';
import { TextBuffer } from '../../app/formats/text-buffer.ts';
import { pointsOf } from '../../app/geometry/creased-mesh.ts';
import { placeInertial, type Tensor } from '../../app/geometry/inertia.ts';
import { principalAxes } from '../../app/geometry/principal-axes.ts';
import { meshOf } from '../../app/geometry/solid-mesh.ts';
import { dot, normalize } from '../../app/geometry/vector.ts';
import { rotations } from './arbitraries.ts';
import { assetOf, board, cabinet, oven, partOf } from './assets.ts';
import { awkward, AWKWARD_NAMES, gem, poster, showcase } from './jointed.ts';
import { mujoco, simulate, Simulation } from './simulator.ts';

function textOf(asset: Asset, format: ExportFormat): string {
  const { files, entries } = exportAsset(asset, [format]);
  return strFromU8(files.get(entries[0]) as Uint8Array);
}

const only = (visual: Asset['parts'][number]['visuals'][number]): Asset => ({
  ...showcase(),
  parts: [{ ...partOf('body', null, [board([1, 1, 1], [0, 0, 0])]), visuals: [visual], colliders: [] }],
});

describe.each(['mjcf', 'urdf'] as const)('MuJoCo, given %s,', (format) => {
  test('leaves a drawer in its hollow cabinet, and keeps visuals and fixed links without colliding with visuals', () => {
    const asset = cabinet();
    asset.parts.push(partOf('plinth', 'body', [board([0.1, 0.1, 0.02], [0, 0, 0.83])]));
    simulate(asset, format).with((simulation) => {
      simulation.run(0.5);
      const { geom_contype: types, geom_conaffinity: affinities, ngeom } = simulation.model;
      const colliding = Array.from({ length: ngeom }, (_, geom) => types[geom] | affinities[geom]).filter(Boolean);
      expect([colliding.length, ngeom - colliding.length]).toEqual([
        asset.parts.flatMap((part) => part.colliders).length,
        8,
      ]);
      expect(Math.abs(simulation.value('drawer_1'))).toBeLessThan(1e-4);
      expect(simulation.body('plinth')).toBeGreaterThan(0);
    });
  });

  test('reads hinge limits in radians, slide limits in metres, and none on a wheel', () => {
    simulate(oven(), format).with(({ model }) => {
      expect([...model.jnt_range]).toEqual([0, expect.closeTo(Math.PI / 2, 7), 0, 0, 0, 0.004]);
    });
  });

  test('weighs a part once, and as its shape says where its stated inertia is impossible', () => {
    const asset = assetOf('a', [partOf('body', null, [board([0.1, 0.2, 0.3], [0, 0, 0], 'oak', 0)])]);
    asset.parts[0].inertial = { mass: 1, centre: [0, 0, 0], inertia: [1, 1, 5, 0, 0, 0] };
    simulate(asset, format).with(({ model }) => {
      expect(model.body_mass[1]).toBeCloseTo(4.2, 6);
      expect(Math.max(...model.body_inertia)).toBeCloseTo((4.2 * (0.2 ** 2 + 0.3 ** 2)) / 12, 6);
    });
  });

  test('gives a capsule its whole length', () => {
    const asset = only(gem('oak'));
    asset.parts[0].colliders = [{ ...asset.parts[0].box, geometry: { kind: 'capsule', radius: 0.1, length: 0.6 } }];
    simulate(asset, format).with(({ model }) => {
      const tops = Array.from(
        { length: model.ngeom - 1 },
        (_, i) => model.geom_pos[3 * i + 5] + model.geom_aabb[6 * i + 11],
      );
      expect(Math.max(...tops)).toBeCloseTo(0.4, 9);
    });
  });
});

describe('MJCF', () => {
  /** The colour that MuJoCo's texture has at each corner of the first triangle. */
  const cornerColors = (asset: Asset, inset = 0) =>
    simulate(asset, 'mjcf').with(({ model }) =>
      [0, 1, 2].map((corner) => {
        const [u, v] = model.mesh_texcoord.subarray(2 * model.mesh_facetexcoord[corner]);
        const [x, y] = [u, v].map((share) => Math.floor((share + inset * (0.5 - share)) * model.tex_width[0]));
        const at = model.tex_nchannel[0] * (y * model.tex_width[0] + x);
        return [...model.tex_data.subarray(at, at + 3)].map((value: number) => Math.round(value / 255));
      }),
    );

  test.each(['photo', 'print'])('shows the %s the right way up', (material) => {
    expect(cornerColors(only(poster(material)), 0.5)).toEqual([
      [1, 0, 0],
      [0, 0, 1],
      [1, 1, 1],
    ]);
  });

  test('shows vertex colours through a texture', () => {
    expect(cornerColors(only(gem('white')))).toEqual([
      [0, 0, 0],
      [0, 1, 0],
      [1, 0, 0],
    ]);
  });

  test('leaves lights and options to the scene, and brings a scene that has them', () => {
    const { files, entries } = exportAsset(awkward(), ['mjcf']);
    expect(strFromU8(files.get(entries[0]) as Uint8Array)).not.toMatch(/<(light|visual|option|statistic)/);
    expect(new Simulation(files, 'scene.mjcf').with(({ model }) => [model.nlight, model.njnt])).toEqual([2, 6]);
  });

  test('keeps a door from colliding with a base that is fixed to the world', () => {
    const asset = cabinet();
    asset.parts[1].box.position[1] += 0.01;
    asset.parts.pop();
    simulate(asset, 'mjcf').with(({ model, data }) => {
      mujoco.mj_forward(model, data);
      expect([model.nexclude, data.ncon]).toEqual([1, 0]);
    });
  });
});

describe('URDF', () => {
  test('names only files that it brings, by relative paths, and gives every limit its ratings', () => {
    const { files } = exportAsset(showcase(), ['urdf']);
    const text = textOf(showcase(), 'urdf');
    const named = [...text.matchAll(/filename="(.*?)"/g)].map(([, path]) => path);
    expect([named.length > 12, named.filter((path) => !files.has(path))]).toEqual([true, []]);
    expect(text.match(/<limit.*/g)?.filter((limit) => !/effort="\d.*velocity="\d/.test(limit))).toEqual([]);
    expect(text).toMatch(/name="lift" type="prismatic">[^]*?<limit lower="0.05" upper="0.25" effort="80"/);
  });

  test('as a ROS package, has a legal name and finds its files through it', () => {
    expect(['Tür-7', '3 __ D', '扉', 'ur_description'].map(rosPackageOf)).toEqual(
      ['tur_7', 'asset_3_d', 'asset', 'ur'].map((name) => `${name}_description`),
    );
    const { files, entries } = exportAsset(awkward(), ['ros2']);
    const text = (path: string) => strFromU8(files.get(`asset_9_lives_description/${path}`) ?? expect.fail(path));
    expect(entries).toEqual(['asset_9_lives_description/urdf/asset_9_lives.urdf']);
    const named = [...text('urdf/asset_9_lives.urdf').matchAll(/filename="package:\/\/(.*?)"/g)];
    expect(named.map(([, path]) => files.has(path))).toEqual(AWKWARD_NAMES.map(() => true));
    expect(text('package.xml')).toContain('<name>asset_9_lives_description</name>');
    expect(text('CMakeLists.txt')).toContain('install(DIRECTORY launch meshes rviz urdf ');
    expect(text('launch/display.launch.py')).toContain('"asset_9_lives.urdf"');
    expect(parseYaml(text('rviz/display.rviz'))['Visualization Manager']['Global Options']['Fixed Frame']).toBe(
      AWKWARD_NAMES[0],
    );
  });
});

describe('USD', () => {
  test('states its units, and has hinges in degrees and slides in metres', () => {
    const text = textOf(oven(), 'usd');
    expect(text).toMatch(/metersPerUnit = 1\n\s+upAxis = "Z"/);
    expect(text.match(/upperLimit = .*/g)).toEqual(['upperLimit = 90', 'upperLimit = 0.004']);
  });

  test('roots a fixed base at its world joint, and a floating one at its body', () => {
    const roots = [...textOf(showcase(), 'usd').matchAll(/def (\w+ "\w+") \(\n.*ArticulationRootAPI/g)];
    expect(roots.map(([, prim]) => prim)).toEqual(['Xform "toy"', 'PhysicsFixedJoint "root_joint"']);
  });

  test('has a spring as a drive by the degree', () => {
    const drive = /"flap" \(\n[^}]*angular:physics:stiffness = (.*)[^}]*targetPosition = (.*)/.exec(
      textOf(showcase(), 'usd'),
    );
    expect(drive?.slice(1).map(Number)).toEqual([expect.closeTo(0.0349066, 6), expect.closeTo(14.3239, 3)]);
  });

  test('gives every prim a legal name', () => {
    const names = [...textOf(awkward(), 'usd').matchAll(/^ *def \w+ (.*?)( \()?$/gm)].map(([, name]) => name);
    expect([names.length > 30, names.filter((name) => !/^"[a-z_]\w*"$/i.test(name))]).toEqual([true, []]);
  });

  test('has principal axes that give the tensor back', () => {
    const moment = fc.integer({ min: 1, max: 4 });
    const rebuilds = fc.property(rotations, moment, moment, moment, (turn, ...diagonal) => {
      const turned = (rotation: typeof turn, moments: number[]) =>
        placeInertial(
          { position: [0, 0, 0], rotation },
          { mass: 1, centre: [0, 0, 0], inertia: [...moments, 0, 0, 0] as Tensor },
        ).inertia;
      const { rotation, moments } = principalAxes(turned(turn, diagonal));
      expect(turned(rotation, moments)).toEqual(turned(turn, diagonal).map((value) => expect.closeTo(value, 9)));
    });
    fc.assert(rebuilds, { seed: 2 });
  });
});

test('numbers are written as JavaScript rounds them, with a point and no exponent', () => {
  const agrees = fc.property(fc.integer({ min: -2e9, max: 2e9 }), fc.nat(9), (whole, decimals) => {
    const value = whole / 10 ** decimals;
    const text = strFromU8(new TextBuffer().add('é ').number(value, decimals).bytes());
    expect([Number(text.slice(2)), /^é -?\d+(\.\d*[1-9])?$/.test(text)]).toEqual([value, true]);
  });
  fc.assert(agrees, { seed: 1, numRuns: 500 });
});

test('bare triangles are shaded smooth on a ball and flat across an edge', () => {
  const { positions, indices } = meshOf({ kind: 'ellipsoid', size: [1, 1, 1] });
  const ball = shaded({ kind: 'mesh', positions, indices });
  const normals = pointsOf(ball.normals);
  expect(Math.min(...pointsOf(ball.positions).map((point, i) => dot(normalize(point), normals[i])))).toBeGreaterThan(
    0.999,
  );
  const faceted = shaded(gem('').geometry as MeshGeometry);
  expect([faceted.positions.length / 3, faceted.normals[2]]).toEqual([12, -1]);
});

test('triangles of one colour share their texels', () => {
  const { png } = bakeColors(
    new Float32Array(300).fill(0.5),
    new Uint32Array(99).map((_, i) => i),
  );
  expect([...decode(png).data]).toEqual(Array(12).fill(128));
});

test('every format gives the same bytes each time, and refuses a texture that is no picture', () => {
  const [first, second] = [0, 1].map(() => Buffer.concat([...exportAsset(showcase(), EXPORT_FORMATS).files.values()]));
  expect(first.equals(second)).toBe(true);
  const asset = showcase();
  asset.materials[3].texture = { format: 'jpeg', bytes: new Uint8Array([0xff, 0xd8, 1, 2]) };
  expect(() => exportAsset(asset, ['mjcf'])).toThrow('The texture of the material "photo" is damaged');
  asset.materials[3].texture.bytes.fill(0);
  expect(() => exportAsset(asset, ['glb'])).toThrow('the texture of "photo" is neither PNG nor JPEG');
});
