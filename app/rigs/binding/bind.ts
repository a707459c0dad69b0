// Skin weights for any mesh and skeleton: regions by geodesic distance, diffused into a field, read at the vertices.
import type { SkinWeights } from '../../asset/skin-schema.ts';
import { UserError } from '../../errors.ts';
import { add, dot, length, scale, subtract, type Vec3 } from '../../geometry/vector.ts';
import { voxelCentre } from '../../geometry/voxel-grid.ts';
import type { Triangles } from '../../geometry/voxelize.ts';
import { pickedWeights } from '../picked-weights.ts';
import { diffuseWeights, sampleField, type WeightField } from '../weight-field.ts';
import { contactsOf } from './contacts.ts';
import { withRigidPieces } from './loose-pieces.ts';
import { reachOf } from './reach.ts';
import { regionsOf, type BoneSegment, type Regions } from './regions.ts';
import { solidOf, thicknessAt, type Solid } from './solid.ts';
import { weldedOf } from './welded.ts';

/** It moves the bones that run from it to its children. */
export interface BindingJoint {
  position: Vec3;
  /** An index into the list, in any order, or -1. */
  parent: number;
  /** It gets no weight, as an animator's control does not. */
  passive?: boolean;
}

export interface Binding {
  /** Its bones index the joints. */
  weights: SkinWeights;
  /** For each joint without children, where its bone ends. */
  tips: (Vec3 | undefined)[];
  field: WeightField;
}

/** A last bone runs this many times as far as the middle of its region. */
const TIP_REACH = 1.6;

function segmentsOf(joints: readonly BindingJoint[], tips: Binding['tips']): BoneSegment[] {
  return joints.flatMap(({ position, parent, passive }, bone) => {
    if (passive) return [];
    const tip = tips[bone];
    return [
      ...(parent < 0 || joints[parent].passive ? [] : [{ bone: parent, from: joints[parent].position, to: position }]),
      ...(tip ? [{ bone, from: position, to: tip }] : []),
    ];
  });
}

/** A stub straight on from each last joint, which wins it whatever lies beyond. */
function stubsOf(solid: Solid, joints: readonly BindingJoint[]): Binding['tips'] {
  const parents = new Set(joints.filter(({ passive }) => !passive).map(({ parent }) => parent));
  return joints.map(({ position, parent, passive }, bone) => {
    if (passive || parents.has(bone)) return undefined;
    const onward = subtract(position, joints[parent]?.position ?? position);
    return add(position, scale(onward, thicknessAt(solid, position) / (length(onward) || 1)));
  });
}

/** Each last bone points at the middle of what lies round and beyond its joint, but never back along its parent. */
function tipsOf(solid: Solid, joints: readonly BindingJoint[]): Binding['tips'] {
  const stubs = stubsOf(solid, joints);
  const lasts = new Set(joints.filter((_, bone) => stubs[bone]).map(({ position }) => position));
  const segments = segmentsOf(joints, stubs).map((segment) => {
    const { from, to } = segment;
    const short = lasts.has(to) ? Math.min(thicknessAt(solid, to) / length(subtract(from, to)), 0.5) : 0;
    return { ...segment, to: add(to, scale(subtract(from, to), short)) };
  });
  const sums = joints.map(() => ({ total: [0, 0, 0] as Vec3, count: 0 }));
  regionsOf(solid, segments).bones.forEach((bone, cell) => {
    if (!stubs[bone]) return;
    sums[bone].total = add(sums[bone].total, voxelCentre(solid.grid, solid.voxels[cell]));
    sums[bone].count++;
  });
  return stubs.map((stub, bone) => {
    const [{ position }, { total, count }] = [joints[bone], sums[bone]];
    if (!stub || !count) return stub;
    const [onward, span] = [subtract(stub, position), scale(subtract(scale(total, 1 / count), position), TIP_REACH)];
    const lag = Math.max(0.3 - dot(span, onward) / (dot(onward, onward) || 1), 0);
    return add(position, add(span, scale(onward, lag)));
  });
}

const seedsOf = ({ bones }: Regions): SkinWeights => ({
  starts: new Uint32Array(bones.length + 1).map((_, cell) => cell),
  bones: new Uint32Array(bones),
  values: new Float32Array(bones.length).fill(1),
});

/** Every vertex gets weights that sum to 1, and vertices in the same place get the same. */
export function bindMesh(mesh: Triangles, joints: readonly BindingJoint[], solid = solidOf(mesh)): Binding {
  if (joints.every(({ passive }) => passive)) throw new UserError('At least one joint must move the skin.');
  const tips = tipsOf(solid, joints);
  const regions = regionsOf(solid, segmentsOf(joints, tips));
  const welded = weldedOf(mesh, solid.size);
  const contacts = contactsOf(
    solid,
    welded,
    regions,
    joints.map(({ parent }) => parent),
  );
  const { owners, passes } = contacts;
  const field = diffuseWeights(solid, {
    seeds: seedsOf(regions),
    reach: reachOf(solid, regions, contacts, joints),
    joins: (cell, other) => passes(regions.bones[cell], other),
  });
  const sampled = sampleField(field, welded.positions, (vertex, cell) => passes(owners[vertex], cell));
  return { weights: pickedWeights(withRigidPieces(sampled, welded, solid.size), welded.places), tips, field };
}
