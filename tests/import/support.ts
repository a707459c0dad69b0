// Files in memory, small meshes, and a comparison of joints that rests on MuJoCo alone.
import { expect } from 'vitest';
import type { Asset } from '../../app/asset/schema.ts';
import { UserError } from '../../app/errors.ts';
import type { ImportOptions } from '../../app/formats/import-options.ts';
import { importAsset } from '../../app/formats/import.ts';
import { boundsOfPoints } from '../../app/geometry/bounds.ts';
import { eachTriangle, surfacePoints } from '../../app/geometry/solid-mesh.ts';
import { compose, cross, dot, transform } from '../../app/geometry/vector.ts';
import { mujoco, type Simulation } from '../formats/simulator.ts';

export type Files = Record<string, string | Uint8Array>;

/** Opens the first file, unless another path is given. */
export function open(files: Files, options: ImportOptions = {}, path = Object.keys(files)[0]) {
  const list = async (folder: string) => {
    const inside = Object.keys(files).filter((name) => name.startsWith(folder));
    const steps = new Map(
      inside.map((name) => name.slice(folder.length).split('/')).map(([first, next]) => [first, !!next]),
    );
    return inside.length ? [...steps].map(([name, isFolder]) => ({ name, folder: isFolder })) : undefined;
  };
  return importAsset(
    path,
    async (wanted) => (Object.hasOwn(files, wanted) ? Buffer.from(files[wanted]) : undefined),
    options,
    list,
  );
}

/** The message of the UserError that opening must end in. */
export async function refusalOf(...call: Parameters<typeof open>): Promise<string> {
  const error = await open(...call).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  return (error as UserError).message;
}

export const close = (values: number[], digits = 6) => values.map((value) => expect.closeTo(value, digits));
export const partNamed = ({ parts }: Asset, name: string) => parts.find((part) => part.name === name)!;

/** The low and high corners of the visuals, in the asset's frame. */
export function extentOf({ parts }: Pick<Asset, 'parts'>): number[] {
  const { low, high } = boundsOfPoints(
    parts.flatMap(({ box, visuals }) =>
      visuals.flatMap((visual) =>
        surfacePoints(visual.geometry).map((point) => transform(compose(box, visual), point)),
      ),
    ),
  );
  return [...low, ...high];
}

/** Negative where meshes are inside out. */
export function volumeOf({ parts }: Asset): number {
  let volume = 0;
  for (const { geometry } of parts.flatMap((part) => part.visuals))
    eachTriangle(geometry, (a, b, c) => (volume += dot(a, cross(b, c)) / 6));
  return volume;
}

export const CORNERS = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
export const FACES = [
  [0, 2, 1],
  [0, 1, 3],
  [0, 3, 2],
  [1, 2, 3],
];
export const OBJ = [
  ...CORNERS.map((corner) => `v ${corner.join(' ')}`),
  ...FACES.map((face) => `f ${face.map((i) => i + 1).join(' ')}`),
].join('\n');
/** Every corner lies a quarter of the way up the picture. */
export const MAPPED_OBJ = `vt 0.5 0.25\n${OBJ.replace(/^f .*/gm, (face) => face.replace(/\d/g, '$&/1'))}`;
const facet = (face: number[]): string =>
  `facet normal 0 0 0\nouter loop\n${face.map((i) => `vertex ${CORNERS[i].join(' ')}\n`).join('')}endloop\nendfacet\n`;
export const TEXT_STL = `solid a\n${FACES.map(facet).join('')}endsolid a`;
export const BINARY_STL = Buffer.concat([
  Buffer.from('solid, says the header'.padEnd(80)),
  Buffer.from([4, 0, 0, 0]),
  ...FACES.flatMap((face) => [
    Buffer.from(new Float32Array([0, 0, 0, ...face.flatMap((i) => CORNERS[i])]).buffer),
    Buffer.alloc(2),
  ]),
]);

/** A box of quads, by relative numbers, so that several can follow each other. The last of its sides is the top. */
export function boxObj(low: number[], high: number[], sides = 6): string {
  const corners = Array.from(
    { length: 8 },
    (_, i) => `v ${[0, 1, 2].map((k) => ((i >> k) & 1 ? high : low)[k]).join(' ')}\n`,
  );
  const quads = ['0 4 6 2', '1 3 7 5', '0 1 5 4', '2 6 7 3', '0 2 3 1', '4 5 7 6'].slice(0, sides);
  return corners.join('') + quads.map((quad) => `f ${quad.replace(/\d/g, (i) => String(Number(i) - 8))}\n`).join('');
}

const [FREE, BALL, SLIDE] = [0, 1, 2];

/** The anchor, and then the axis. MuJoCo leaves a slide's anchor where the file drew it, so here it moves along. */
function placeOf({ model, data }: Simulation, joint: number): number[] {
  const [type, address] = [model.jnt_type[joint], model.jnt_qposadr[joint]];
  const travel = type === SLIDE ? data.qpos[address] - model.qpos0[address] : 0;
  const axis = [0, 1, 2].map((k) => (type > BALL ? data.xaxis[3 * joint + k] : 0));
  return [...axis.map((along, k) => data.xanchor[3 * joint + k] + travel * along), ...axis];
}

/** The free joints come last, as an export puts them. */
const inOrder = ({ model }: Simulation): number[] =>
  [...Array(model.njnt).keys()].sort((a, b) => Number(model.jnt_type[a] === FREE) - Number(model.jnt_type[b] === FREE));

/** The greatest gap between the anchors or axes of namesake joints at two bent poses. Unnamed joints pair by number. */
export function jointError(source: Simulation, copy: Simulation): number {
  expect(copy.model.njnt).toBe(source.model.njnt);
  const pairs = Array.from({ length: source.model.njnt }, (_, id) => {
    const named = source.model.names[source.model.name_jntadr[id]] !== 0;
    const name = named && mujoco.mj_id2name(source.model, mujoco.mjtObj.mjOBJ_JOINT.value, id);
    return [id, name ? copy.joint(name) : inOrder(copy)[inOrder(source).indexOf(id)]];
  });
  let worst = 0;
  for (const seed of [1, 2]) {
    for (const [side, { model, data }] of [source, copy].entries()) {
      for (const pair of pairs) {
        const [type, value] = [model.jnt_type[pair[side]], 0.7 * Math.sin(seed + 3 * pair[0])];
        if (type !== FREE)
          data.qpos.set(
            type === BALL ? [Math.cos(value), 0.6 * Math.sin(value), 0, 0.8 * Math.sin(value)] : [value],
            model.jnt_qposadr[pair[side]],
          );
      }
      mujoco.mj_kinematics(model, data);
    }
    for (const [a, b] of pairs) {
      expect(copy.model.jnt_type[b]).toBe(source.model.jnt_type[a]);
      const [here, there] = [placeOf(source, a), placeOf(copy, b)];
      worst = Math.max(worst, Math.hypot(...here.map((value, k) => value - there[k])));
    }
  }
  return worst;
}
