// The joints of the SMPL family in their files' order, under the names of skeleton.ts.
import type { Bone } from '../model.ts';
import type { LinearSource } from '../record.ts';
import { SIDES, SKELETON } from '../skeleton.ts';

export type SmplKind = Exclude<LinearSource['kind'], 'custom'>;

const pair = (bone: string): string[] => SIDES.map((side) => `${side}_${bone}`);

export const BODY_JOINTS = [
  'pelvis',
  ...[...pair('thigh'), 'lower_spine', ...pair('shin'), 'middle_spine', ...pair('foot'), 'chest', ...pair('toes')],
  ...['neck', ...pair('clavicle'), 'head', ...pair('upper_arm'), ...pair('forearm'), ...pair('hand')],
];

export const handJoints = (side: string): string[] =>
  ['index', 'middle', 'little', 'ring', 'thumb'].flatMap((finger) => [1, 2, 3].map((k) => `${side}_${finger}_${k}`));

export const SMPL_JOINTS: Record<SmplKind, string[]> = {
  smpl: [...BODY_JOINTS, ...pair('fingers')],
  smplh: [...BODY_JOINTS, ...SIDES.flatMap(handJoints)],
  smplx: [...BODY_JOINTS, 'jaw', ...pair('eye'), ...SIDES.flatMap(handJoints)],
};

function smplBones(kind: SmplKind): Bone[] {
  const names = SMPL_JOINTS[kind];
  return names.map((name) => {
    const shared = SKELETON.find((bone) => bone.name === name);
    if (shared) return { ...shared, parent: names.indexOf(SKELETON[shared.parent]?.name) };
    if (!name.endsWith('_fingers')) return { name, joint: name, parent: names.indexOf('head') };
    return { name, joint: name.replace('fingers', 'knuckles'), parent: names.indexOf(name.replace('fingers', 'hand')) };
  });
}

/** Tells the family's members by their trees. Any other model's bones take the names given, or numbers. */
export function bonesOfTree(parents: number[], names?: string[]): { kind: LinearSource['kind']; bones: Bone[] } {
  for (const kind of ['smpl', 'smplh', 'smplx'] as const) {
    const bones = smplBones(kind);
    if (bones.map(({ parent }) => parent).join() === parents.join()) return { kind, bones };
  }
  const bones = parents.map((parent, i) => {
    const name = names?.[i] ?? `bone_${i}`;
    return { name, joint: name, parent };
  });
  return { kind: 'custom', bones };
}
