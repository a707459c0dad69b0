// The body models beside the `anny` and `smplx` packages: how far apart their vertices lie, and the CPU time of a pose.
// node --import tsx tests/bench/body.ts anny|smplx PYTHON [--store]
// PYTHON has anny, smplx and scipy. `--store` rewrites the values that the unit tests compare with.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Asset } from '../../app/asset/schema.ts';
import type { Stance } from '../../app/asset/skin-schema.ts';
import { bodyAsset } from '../../app/bodies/body-asset.ts';
import type { Shape } from '../../app/bodies/model.ts';
import { buildOf, type BodyManifest } from '../../app/bodies/shipped-model.ts';
import { SLIDERS } from '../../app/bodies/sliders.ts';
import { readNamedArrays, type NamedArrays } from '../../app/formats/named-arrays.ts';
import { rotationOfVector } from '../../app/geometry/frames.ts';
import { vec3, type Quat } from '../../app/geometry/vector.ts';
import { Random } from '../../app/random.ts';
import { stanceAt } from '../../app/skinning/clip.ts';
import { BUNDLED_MODELS, ROOT } from '../../main/paths.ts';
import {
  annyErrors,
  FIXTURES,
  posedVertices,
  SMPL_FILES,
  smplBody,
  smplError,
  type AnnyCase,
} from '../bodies/peers.ts';
import { shippedBody } from '../support/body.ts';

const [CASES, STORED_CASES, STORED_EVERY] = [40, 8, 97];
const [rival, python, flag] = process.argv.slice(2);
if (!python || !['anny', 'smplx'].includes(rival)) throw new Error('Name anny or smplx, and a Python that has it.');

const manifest: BodyManifest & { firmness: number; bones: string[]; locals: { modifiers: Record<string, number> }[] } =
  JSON.parse(readFileSync(join(BUNDLED_MODELS, 'body', 'manifest.json'), 'utf8'));
const model = await shippedBody();
const random = new Random(1);

const arraysOf = (path: string): NamedArrays => readNamedArrays(readFileSync(path), path);
const peer = (script: string, ...args: string[]): unknown =>
  execFileSync(python, [join(ROOT, 'tests', 'peers', script), ...args], { stdio: ['ignore', 'ignore', 'inherit'] });
const rounded = (value: number): number => Number(value.toFixed(5));

function cpuMilliseconds(work: (round: number) => unknown, rounds = 100): string {
  for (let round = 0; round < rounds / 2; round++) work(round);
  const start = process.cpuUsage();
  for (let round = 0; round < rounds; round++) work(round);
  const { user, system } = process.cpuUsage(start);
  return `${((user + system) / 1000 / rounds).toFixed(2)} ms`;
}

const poseTime = (asset: Asset, stance: Stance): string => cpuMilliseconds(() => posedVertices(asset, stance), 60);

/** Every other one has each slider at an end of its range. */
function drawShape(index: number): Shape {
  const share = (): number => (index % 2 ? Math.round(random.between(0, 1)) : random.between(0, 1));
  return Object.fromEntries(
    SLIDERS.map(({ name, range: [low, high] }) => [name, rounded(low + share() * (high - low))]),
  );
}

function annyOrder({ shape, rotations }: Pick<AnnyCase, 'shape' | 'rotations'>): object {
  const { sex, maturity, proportions, bust, ...same } = buildOf(manifest, shape);
  const { firmness, locals, bones } = manifest;
  return {
    phenotypes: { ...same, gender: 1 - sex, age: maturity, proportions: 1 - proportions, cupsize: bust, firmness },
    locals: Object.fromEntries(
      locals.flatMap(({ name }, k) =>
        Object.entries(locals[k].modifiers).map(([each, gain]) => [each, gain * shape[name]]),
      ),
    ),
    pose: Object.fromEntries(model.bones.map(({ name }, k) => [bones[k], rotations[name]])),
  };
}

function besideAnny(folder: string): void {
  const turn = (): Quat =>
    rotationOfVector(vec3(() => random.between(-0.6, 0.6))).map((part) => Number(part.toFixed(7))) as Quat;
  const drawn = Array.from({ length: CASES }, (_, index) => ({
    shape: drawShape(index),
    rotations: Object.fromEntries(model.bones.map(({ name }) => [name, turn()])),
  }));
  const [order, results] = [join(folder, 'cases.json'), join(folder, 'anny.npz')];
  writeFileSync(order, JSON.stringify({ bones: manifest.bones, cases: drawn.map(annyOrder) }));
  peer('anny_bodies.py', order, results);

  const theirs = arraysOf(results);
  const [base, rest, joints, posed, times] = ['base_vertices', 'rest', 'joints', 'posed', 'milliseconds'].map(
    (name) => theirs.numbers(name)!.data,
  );
  const places = new Map(Array.from(base, (vertex, place) => [vertex, place]));
  const ours = arraysOf(join(BUNDLED_MODELS, 'body', 'body.npz')).numbers('base_vertices')!.data;
  const casesOver = (vertices: number[]): AnnyCase[] =>
    drawn.map((each, index) => {
      const [first, bones] = [3 * index * base.length, 3 * model.bones.length];
      const picked = (all: typeof rest): number[] =>
        vertices.flatMap((vertex) => vec3((k) => rounded(all[first + 3 * places.get(ours[vertex])! + k])));
      return {
        ...each,
        floor: rounded(Math.min(...Array.from(base, (_, place) => rest[first + 3 * place + 2]))),
        rest: picked(rest),
        joints: Array.from(joints.subarray(index * bones, (index + 1) * bones), rounded),
        posed: picked(posed),
      };
    });
  const all = [...ours.keys()];
  const errors = casesOver(all).map((each) => annyErrors(model, all, each));
  for (const what of ['rest', 'joints', 'posed'] as const)
    console.log(
      `anny, ${CASES} shapes, ${what}: at most ${Math.max(...errors.map((each) => each[what])).toFixed(3)} mm apart`,
    );

  const stance: Stance = { rotations: drawn[0].rotations, translation: [0, 0, 0] };
  console.log(`Pose update, with normals: ${poseTime(bodyAsset(model), stance)}`);
  console.log(`Pose update in anny, without: ${times[0].toFixed(2)} ms in PyTorch, ${times[1].toFixed(2)} ms in Warp`);
  console.log(`New build: ${cpuMilliseconds((round) => model.evaluate({ weight: round / 100 }))}`);
  console.log(`New girth: ${cpuMilliseconds((round) => model.evaluate({ waist_girth: round / 100 }))}`);
  if (flag !== '--store') return;
  const vertices = all.filter((vertex) => vertex % STORED_EVERY === 0);
  writeFileSync(
    join(FIXTURES, 'anny.json'),
    JSON.stringify({ vertices, cases: casesOver(vertices).slice(0, STORED_CASES) }),
  );
}

function besideSmplx(folder: string): void {
  peer('smplx_bodies.py', folder);
  for (const kind of Object.keys(SMPL_FILES) as (keyof typeof SMPL_FILES)[]) {
    const asset = smplBody(folder, kind);
    const time = poseTime(asset, stanceAt(asset.clips![0], 0));
    console.log(`${kind}: at most ${smplError(folder, kind, asset).toFixed(5)} mm from smplx; pose update ${time}`);
  }
  if (flag === '--store') peer('smplx_bodies.py', FIXTURES, '8');
}

const folder = mkdtempSync(join(tmpdir(), 'arthron-body-'));
try {
  (rival === 'anny' ? besideAnny : besideSmplx)(folder);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
