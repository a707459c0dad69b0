// A small skinned asset that uses all that a skin can hold, and BVH text for tests.
import { encode } from 'fast-png';
import type { Asset } from '../../app/asset/schema.ts';
import type { Stance } from '../../app/asset/skin-schema.ts';
import { normalize, rotationAbout, type Vec3 } from '../../app/geometry/vector.ts';
import { clipOfStances } from '../../app/skinning/clip.ts';
import { partsOfJoints, skinMaterial, type NamedJoint } from '../../app/skinning/skeleton.ts';
import { weightsOf } from '../../app/skinning/weights.ts';

const [RINGS, SIDES, RADIUS] = [13, 8, 0.08];

export const swayed = (angle: number): Stance => ({
  rotations: { bone_1: rotationAbout([0, 0, 1], angle), bone_3: rotationAbout(normalize([1, 0.5, 0]), angle) },
  translation: [angle, 0, 0.1],
  shifts: { bone_5: [0, 0.05 * angle, 0] },
  morphs: { swell: angle },
});

/** A closed tube, 1.2 m tall on six bones, in which `spread` bones either side of a vertex move it too. */
export function worm(spread = 1): Asset {
  const joints = Array.from({ length: 6 }, (_, i): NamedJoint => ({
    name: `bone_${i + 1}`,
    parent: i - 1,
    position: [0, 0, 0.2 * i],
    rotation: rotationAbout([0, 1, 0], 0.3 * i),
  }));
  const points = Array.from({ length: RINGS * SIDES }, (_, i): Vec3 => {
    const angle = (2 * Math.PI * i) / SIDES;
    return [RADIUS * Math.cos(angle), RADIUS * Math.sin(angle), 0.1 * Math.floor(i / SIDES)];
  });
  const [foot, head] = [points.push([0, 0, 0]) - 1, points.push([0, 0, 1.2]) - 1];
  const indices = Array.from({ length: RINGS * SIDES }, (_, a) => {
    const b = a - (a % SIDES) + ((a + 1) % SIDES);
    const wall = a + SIDES < foot ? [a, b, b + SIDES, a, b + SIDES, a + SIDES] : [a, b, head];
    return a < SIDES ? [...wall, b, a, foot] : wall;
  });
  const positions = Float32Array.from(points.flat());
  const weights = weightsOf(points.length, (vertex) =>
    joints.map(({ position }, bone) => [bone, 0.2 * spread - Math.abs(points[vertex][2] - position[2] - 0.09)]),
  );
  const uvs = Float32Array.from(points.flatMap(([x, , z]) => [0.5 + x, z / 1.2]));
  const bytes = encode({ width: 1, height: 2, channels: 3, data: Uint8Array.of(230, 120, 40, 250, 240, 200) });
  const morphs = [
    { name: 'swell', offsets: Float32Array.from(points.flatMap(([x, y]) => [x / 2, y / 2, 0])) },
    {
      name: 'bulge',
      offsets: positions.map((value) => value / 10),
      drive: { bone: 'bone_3', row: 1, column: 2 } as const,
    },
  ];
  return {
    name: 'worm',
    category: '',
    parts: partsOfJoints(joints, [{ positions, weights }]),
    materials: [{ ...skinMaterial('hide', [1, 1, 1]), texture: { format: 'png', bytes } }],
    skins: [
      {
        name: 'hide',
        mesh: { kind: 'mesh', positions, indices: Uint32Array.from(indices.flat()), uvs },
        material: 'hide',
        bones: joints.map(({ name }) => name),
        weights,
        morphs,
      },
    ],
    stance: swayed(0.4),
    clips: [clipOfStances('sway', 10, [0, 0.3, 0.6, 0.9, 0.5].map(swayed))],
  };
}

type Row = [name: string, offset: Vec3, children?: Row[]];

const limbs = (side: string, x: number): [Row, Row] => [
  [
    `${side}UpLeg`,
    [9 * x, -5, 0],
    [[`${side}Leg`, [0, -42, 0], [[`${side}Foot`, [0, -42, 0], [[`${side}ToeBase`, [0, -6, 13]]]]]]],
  ],
  [
    `${side}Shoulder`,
    [4 * x, 18, 0],
    [[`${side}Arm`, [14 * x, 0, 0], [[`${side}ForeArm`, [28 * x, 0, 0], [[`${side}Hand`, [25 * x, 0, 0]]]]]]],
  ],
];
const [[leftLeg, leftArm], [rightLeg, rightArm]] = [limbs('Left', 1), limbs('Right', -1)];
const NECK: Row = ['Neck', [0, 22, 0], [['Head', [0, 10, 0]]]];
const PERSON: Row = [
  'Hips',
  [0, 0, 0],
  [leftLeg, rightLeg, ['Spine', [0, 10, 0], [['Spine1', [0, 18, 0], [NECK, leftArm, rightArm]]]]],
];

/** A person in a T-pose, in centimetres with Y up. A frame gives degrees about Z, X and Y by joint, and `at` the hips' place. */
export function personBvh(frames: Record<string, Vec3>[]): string {
  const names: string[] = [];
  const lines = ([name, offset, children]: Row): string[] => {
    const isRoot = names.push(name) === 1;
    const channels = `CHANNELS ${isRoot ? '6 Xposition Yposition Zposition' : 3} Zrotation Xrotation Yrotation`;
    const inner = children?.flatMap(lines) ?? ['End Site', '{', '\tOFFSET 0 0 4', '}'];
    const body = [`OFFSET ${offset.join(' ')}`, channels, ...inner].map((line) => `\t${line}`);
    return [`${isRoot ? 'ROOT' : 'JOINT'} ${name}`, '{', ...body, '}'];
  };
  const hierarchy = lines(PERSON);
  const rows = frames.map((frame) =>
    [frame.at ?? [0, 95, 0], ...names.map((name) => frame[name] ?? [0, 0, 0])].flat().join(' '),
  );
  return ['HIERARCHY', ...hierarchy, 'MOTION', `Frames: ${frames.length}`, 'Frame Time: 0.033333', ...rows, ''].join(
    '\n',
  );
}
