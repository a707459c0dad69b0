import { Vector3, type Matrix4 } from 'three';
import type { Part } from '../asset/schema.ts';
import type { Stance } from '../asset/skin-schema.ts';
import {
  add,
  conjugate,
  identityPose,
  invert,
  multiply,
  rotate,
  subtract,
  type Pose,
  type Vec3,
} from '../geometry/vector.ts';
import { rotationIn, shiftIn } from '../skinning/stance.ts';
import { matrixOf } from './drawn-mesh.ts';
import { rotationInFile, toFileFrame, type FileFrame } from './file-frame.ts';
import { unitRotation } from './gltf-animation.ts';

/** An asset's parts as glTF's joints, each of which has its part's index. */
export class Armature {
  private readonly toFile: Matrix4;
  private readonly rests: Pose[];
  private readonly parents: Pose[];

  constructor(
    readonly parts: readonly Part[],
    readonly frame: FileFrame,
  ) {
    this.toFile = toFileFrame(frame);
    this.rests = parts.map(({ joint }) => ({
      position: this.inFile(joint.pivot),
      rotation: rotationInFile(frame, joint.rotation),
    }));
    this.parents = parts.map(({ parent }) => this.rests[parts.findIndex(({ id }) => id === parent)] ?? identityPose());
  }

  /** A joint's node within its parent's. */
  placeOf(index: number, stance: Stance): { translation: number[]; rotation: number[] } {
    const [{ id, parent }, rest, above] = [this.parts[index], this.rests[index], this.parents[index]];
    const shift = parent === null ? add(shiftIn(stance, id), stance.translation) : shiftIn(stance, id);
    const [back, turn] = [conjugate(above.rotation), rotationInFile(this.frame, rotationIn(stance, id))];
    return {
      translation: rotate(back, subtract(add(rest.position, this.inFile(shift)), above.position)),
      rotation: unitRotation(multiply(back, multiply(turn, rest.rotation))),
    };
  }

  inverseBinds(): Float32Array {
    return Float32Array.from(this.rests.flatMap((rest) => matrixOf(invert(rest)).elements));
  }

  private inFile(point: Vec3): Vec3 {
    return new Vector3(...point).applyMatrix4(this.toFile).toArray();
  }
}
