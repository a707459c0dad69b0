// Between the asset's frame and that of the file that a skinned mesh came from.
import { Matrix4, Quaternion } from 'three';
import type { Asset } from '../asset/schema.ts';
import { conjugate, multiply, type Quat } from '../geometry/vector.ts';
import { uprightRotation } from './reframe.ts';

export type FileFrame = NonNullable<Asset['fileFrame']>;

export const GLTF_FRAME: FileFrame = { up: 'y', metresPerUnit: 1 };

/** From the asset's frame to the file's. It only swaps axes and scales, so nothing is lost to rounding on the way. */
export function toFileFrame({ up, metresPerUnit }: FileFrame): Matrix4 {
  const turn = new Matrix4().makeRotationFromQuaternion(new Quaternion(...conjugate(uprightRotation(up))));
  turn.fromArray(turn.elements.map(Math.round));
  return turn.multiply(new Matrix4().makeScale(1 / metresPerUnit, 1 / metresPerUnit, 1 / metresPerUnit));
}

/** The same turn, told in the file's axes. */
export const rotationInFile = ({ up }: FileFrame, rotation: Quat): Quat =>
  multiply(multiply(conjugate(uprightRotation(up)), rotation), uprightRotation(up));

export const rotationInAsset = ({ up }: FileFrame, rotation: Quat): Quat =>
  multiply(multiply(uprightRotation(up), rotation), conjugate(uprightRotation(up)));
