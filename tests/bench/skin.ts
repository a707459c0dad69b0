// The CPU time of posing the shipped body, and of retargeting and exporting a minute of motion.
import { strToU8 } from 'fflate';
import { bodyAsset } from '../../app/bodies/body-asset.ts';
import { readBvh } from '../../app/formats/bvh-reader.ts';
import { exportAsset } from '../../app/formats/export.ts';
import { poseSkin } from '../../app/skinning/blend.ts';
import { stanceAt, withClip } from '../../app/skinning/clip.ts';
import { retarget } from '../../app/skinning/retarget.ts';
import { motionsOf } from '../../app/skinning/stance.ts';
import { shippedBody } from '../support/body.ts';
import { personBvh } from '../support/skinned.ts';
import { heading, row } from './statistics.ts';

const [FRAMES, POSES] = [1800, 300];

function timed<Result>(what: string, work: () => Result, times = 1): Result {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  row(what, `${Number(((user + system) / 1000 / times).toPrecision(2))} ms`);
  return result;
}

const body = bodyAsset(await shippedBody());
const [skin] = body.skins ?? [];
const swings = Array.from({ length: FRAMES }, (_, frame) => 40 * Math.sin(frame / 5));
const text = personBvh(
  swings.map((angle) => ({ LeftUpLeg: [0, angle, 0], RightArm: [60, angle, 0], Spine: [0, 0, angle / 4] })),
);

heading(`${skin.mesh.positions.length / 3} vertices, ${body.parts.length} bones`, 'CPU time');
const { clip } = timed(`Read and retarget ${FRAMES} frames`, () => retarget(readBvh(strToU8(text), 'swing.bvh'), body));
const surface = poseSkin(skin, motionsOf(body));
const play = (): void => {
  for (let frame = 0; frame < POSES; frame++) poseSkin(skin, motionsOf(body, stanceAt(clip, frame + 0.5)), {}, surface);
};
play();
timed('A frame: stance, motions, vertices and normals', play, POSES);
timed('Write them as a GLB', () => exportAsset(withClip(body, clip), ['glb']));
