// Skeletons as plain lists of joints, and the parts that stand for them.
import { parentsFirst } from '../asset/edits-common.ts';
import type { Asset, Box, Material, Part } from '../asset/schema.ts';
import type { SkinWeights } from '../asset/skin-schema.ts';
import { boundsOfPoints, sizeOf } from '../geometry/bounds.ts';
import { rotationOfAxes } from '../geometry/frames.ts';
import {
  add,
  cross,
  dot,
  length,
  noRotation,
  normalize,
  rotate,
  scale,
  subtract,
  unit,
  vec3,
  AXES,
  type Quat,
  type Vec3,
} from '../geometry/vector.ts';
import { strongestBones } from './weights.ts';

export interface NamedJoint {
  /** Unique. It names the part and its joint. */
  name: string;
  /** An index into the list, in any order, or -1 for the one root. */
  parent: number;
  position: Vec3;
  /** Where the bone ends. Left out: amid its children, or for a leaf a little further along its parent's line. */
  tip?: Vec3;
  /** The part's id. Left out, it is the name. */
  id?: string;
  label?: string;
  /** The axes of the bone's node or link in an export. Left out, they are the asset's. */
  rotation?: Quat;
  /** How far the joint may turn in a simulator, in radians. Left out, it turns freely. */
  limit?: number;
}

/** Vertices whose weights index the list of joints. */
export interface BoundVertices {
  positions: ArrayLike<number>;
  weights: SkinWeights;
}

/** A bone's box where no flesh says otherwise: its width over its length, and its least side over the skeleton's size. */
const [SLENDERNESS, LEAST_SIDE] = [0.25, 0.005];

export const idOfJoint = ({ id, name }: NamedJoint): string => id ?? name;

/** Plain and matt, as dense as flesh. */
export const skinMaterial = (name = 'skin', color: Material['color'] = [0.8, 0.76, 0.72]): Material => ({
  name,
  color,
  opacity: 1,
  metalness: 0,
  roughness: 0.6,
  density: 1000,
});

function tipsOf(joints: readonly NamedJoint[]): Vec3[] {
  return joints.map(({ tip, position, parent }, i) => {
    if (tip) return tip;
    const children = joints.filter((each) => each.parent === i).map((each) => each.position);
    if (children.length) return scale(children.reduce(add), 1 / children.length);
    return parent < 0 ? position : add(position, scale(subtract(position, joints[parent].position), 0.5));
  });
}

/** Z runs along the bone, and X lies as near the asset's X as it can, so that limbs bend about it. */
function axesAlong(span: Vec3): [Vec3, Vec3, Vec3] {
  const z = length(span) > 1e-9 ? normalize(span) : unit(2);
  const side = Math.abs(z[0]) < 0.9 ? unit(0) : unit(2);
  const x = normalize(subtract(side, scale(z, dot(side, z))));
  return [x, cross(z, x), z];
}

function boxesOf(joints: readonly NamedJoint[], flesh: readonly BoundVertices[]): Box[] {
  const tips = tipsOf(joints);
  const least = Math.max(LEAST_SIDE * Math.max(...sizeOf(boundsOfPoints(joints.map((each) => each.position)))), 1e-4);
  const frames = joints.map(({ position }, i) => {
    const span = subtract(tips[i], position);
    const half = (SLENDERNESS * length(span)) / 2;
    return { axes: axesAlong(span), low: [-half, -half, 0], high: [half, half, length(span)], bare: true };
  });
  for (const { positions, weights } of flesh) {
    strongestBones(weights).forEach((bone, vertex) => {
      const [frame, origin] = [frames[bone], joints[bone].position];
      if (frame.bare) Object.assign(frame, { low: [0, 0, 0], high: [0, 0, 0], bare: false });
      const x = positions[3 * vertex] - origin[0];
      const y = positions[3 * vertex + 1] - origin[1];
      const z = positions[3 * vertex + 2] - origin[2];
      for (let k = 0; k < 3; k++) {
        const along = frame.axes[k][0] * x + frame.axes[k][1] * y + frame.axes[k][2] * z;
        if (along < frame.low[k]) frame.low[k] = along;
        if (along > frame.high[k]) frame.high[k] = along;
      }
    });
  }
  return frames.map(({ axes, low, high }, i) => ({
    position: AXES.map((k) => scale(axes[k], (low[k] + high[k]) / 2)).reduce(add, joints[i].position),
    rotation: rotationOfAxes(axes[0], axes[1]),
    size: vec3((k) => Math.max(high[k] - low[k], least)),
  }));
}

/**
 * A part for each joint, parents first, on ball joints. Each box has Z along its bone, and holds the vertices of `flesh`
 * that the bone moves most. A skin's `bones` are then `joints.map(idOfJoint)`.
 */
export function partsOfJoints(joints: readonly NamedJoint[], flesh: readonly BoundVertices[] = []): Part[] {
  const boxes = boxesOf(joints, flesh);
  const parts = parentsFirst(
    joints.map((joint, i): Part => {
      const { name, parent, position, label = '', rotation = noRotation(), limit = 0 } = joint;
      return {
        id: idOfJoint(joint),
        name,
        label,
        parent: parent < 0 ? null : idOfJoint(joints[parent]),
        box: boxes[i],
        joint: {
          name,
          type: parent < 0 ? 'fixed' : 'ball',
          pivot: position,
          rotation,
          axis: rotate(boxes[i].rotation, unit(0)),
          range: [0, parent < 0 ? 0 : limit],
          damping: null,
          friction: null,
        },
        visuals: [],
        colliders: [],
        inertial: null,
        locks: [],
      };
    }),
  );
  if (parts.length !== joints.length || parts.filter(({ parent }) => parent === null).length !== 1)
    throw new Error('The joints must form one tree.');
  return parts;
}

/** Where a bone's box ends, straight on from its pivot. */
export function tipOf({ box, joint }: Part): Vec3 {
  const along = rotate(box.rotation, unit(2));
  return add(joint.pivot, scale(along, Math.max(dot(subtract(box.position, joint.pivot), along) + box.size[2] / 2, 0)));
}

/** The parts as joints, in their order. */
export function jointsOfParts({ parts }: Pick<Asset, 'parts'>): NamedJoint[] {
  const indices = new Map<string | null, number>(parts.map(({ id }, i) => [id, i]));
  return parts.map(({ id, name, label, parent, joint }) => ({
    id,
    name,
    label,
    parent: indices.get(parent) ?? -1,
    position: joint.pivot,
    rotation: joint.rotation,
    ...(joint.type === 'ball' && joint.range[1] > 0 && { limit: joint.range[1] }),
  }));
}
