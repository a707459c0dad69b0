// Scores one rig against another of the same character: its weighted joints, and its skin weights.
import type { Asset } from '../asset/schema.ts';
import type { SkinWeights } from '../asset/skin-schema.ts';
import type { Model } from '../diffusion/network.ts';
import { PointIndex } from '../geometry/point-index.ts';
import { length, subtract } from '../geometry/vector.ts';
import type { JobControl } from '../job.ts';
import { bindMesh } from '../rigs/binding/bind.ts';
import { mergedMeshOf, mergeMeshes, type MergedMesh } from '../rigs/character-mesh.ts';
import { geometricSkeleton } from '../rigs/skeleton/geometric.ts';
import { predictSkeleton } from '../rigs/skeleton/predict.ts';
import { extentOf, type SkeletonOptions } from '../rigs/skeleton/skeleton.ts';
import { jointsOfParts } from '../skinning/skeleton.ts';
import { influencesOf, vertexCountOf, weightsOf } from '../skinning/weights.ts';
import { compareSkeletons, type ScoredJoint, type SkeletonScores } from './rig-chamfer.ts';

export interface ScoredRig {
  joints: ScoredJoint[];
  /** Their bones index `joints`. */
  weights?: SkinWeights;
  /** The vertices that the weights belong to. */
  mesh?: MergedMesh;
}

export interface RigScores extends SkeletonScores {
  joints: number;
  /** From 0 to 2. Null unless both rigs have weights for the same surface. */
  skinL1: number | null;
}

/** Without controls and end markers: a joint that carries no weight hands its children to its parent. */
export function weightedOnly(rig: ScoredRig): ScoredRig {
  const { joints, weights } = rig;
  if (!weights) return rig;
  const kept = [...new Set(weights.bones.filter((_, at) => weights.values[at] > 0))].sort((a, b) => a - b);
  const places = new Map(kept.map((joint, place) => [joint, place]));
  const placeFrom = (joint: number): number =>
    joint < 0 ? -1 : (places.get(joint) ?? placeFrom(joints[joint].parent));
  return {
    ...rig,
    joints: kept.map((joint) => ({ position: joints[joint].position, parent: placeFrom(joints[joint].parent) })),
    weights: { ...weights, bones: weights.bones.map((bone) => places.get(bone) ?? 0) },
  };
}

/** In the pose that the skins are bound in. Undefined if there are none. */
export function rigOfAsset(asset: Asset): ScoredRig | undefined {
  if (!asset.skins?.length) return undefined;
  const influences = asset.skins.flatMap(({ bones, weights }) => {
    const joints = bones.map((id) => asset.parts.findIndex((part) => part.id === id));
    return Array.from({ length: vertexCountOf(weights) }, (_, vertex) =>
      influencesOf(weights, vertex).map(([bone, weight]): [number, number] => [joints[bone], weight]),
    );
  });
  return weightedOnly({
    joints: jointsOfParts(asset),
    weights: weightsOf(influences.length, (vertex) => influences[vertex]),
    mesh: mergeMeshes(asset.skins.map(({ mesh }) => mesh)),
  });
}

/** The rig's vertex for each of the reference's. Exports renumber vertices, so they are matched by place if they can be. */
function counterparts({ mesh }: ScoredRig, reference: ScoredRig): (vertex: number) => number {
  if (!mesh || !reference.mesh) return (vertex) => vertex;
  const [index, { positions }] = [new PointIndex(mesh.positions), reference.mesh];
  return (vertex) => {
    const place = positions.subarray(3 * vertex, 3 * vertex + 3);
    const stayed = place.every((value, k) => value === mesh.positions[3 * vertex + k]);
    return stayed ? vertex : index.nearest(place[0], place[1], place[2]);
  };
}

/** The mean over vertices of the summed differences in weight. Each joint stands for the reference's nearest. */
function skinL1(rig: ScoredRig, reference: ScoredRig): number | null {
  if (!rig.weights || !reference.weights) return null;
  const count = vertexCountOf(reference.weights);
  if (!(rig.mesh && reference.mesh) && vertexCountOf(rig.weights) !== count) return null;
  // The reference's own joints go through this too, so that those in one place count as one.
  const [own, theirs] = [rig, reference].map(({ joints }) =>
    joints.map(({ position }) => {
      const gaps = reference.joints.map((joint) => length(subtract(joint.position, position)));
      return gaps.indexOf(Math.min(...gaps));
    }),
  );
  const [counterpart, differences] = [counterparts(rig, reference), new Float64Array(theirs.length)];
  let sum = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    differences.fill(0);
    for (const [bone, weight] of influencesOf(reference.weights, vertex)) differences[theirs[bone]] += weight;
    for (const [bone, weight] of influencesOf(rig.weights, counterpart(vertex))) differences[own[bone]] -= weight;
    for (const difference of differences) sum += Math.abs(difference);
  }
  return sum / count;
}

export const compareRigs = (rig: ScoredRig, reference: ScoredRig, longest: number): RigScores => ({
  ...compareSkeletons(rig.joints, reference.joints, longest),
  skinL1: skinL1(rig, reference),
  joints: rig.joints.length,
});

/** Rigs the reference's bare mesh twice. `skinL1` is of our weights on the reference's own skeleton, as RigNet has it. */
export async function scoreRigging(
  asset: Asset,
  reference: ScoredRig,
  model: Model,
  options: SkeletonOptions = {},
  control: JobControl = {},
): Promise<Record<'network' | 'geometric', RigScores>> {
  const mesh = mergedMeshOf(asset);
  const { longest } = extentOf(mesh);
  const predicted = await predictSkeleton(mesh, model, options, control);
  const bound = reference.mesh && { ...reference, weights: bindMesh(reference.mesh, reference.joints).weights };
  return {
    network: { ...compareRigs(predicted, reference, longest), skinL1: bound ? skinL1(bound, reference) : null },
    geometric: compareRigs(geometricSkeleton(mesh, options), reference, longest),
  };
}
