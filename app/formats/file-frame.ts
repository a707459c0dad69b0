import { Matrix4, Quaternion } from 'three';
import type { Asset } from '../asset/schema.ts';
import { conjugate } from '../geometry/vector.ts';
import { uprightRotation } from './reframe.ts';

export type FileFrame = NonNullable<Asset['fileFrame']>;

/** From the asset's frame to the file's. */
export function toFileFrame({ up, metresPerUnit }: FileFrame): Matrix4 {
  const turn = new Matrix4().makeRotationFromQuaternion(new Quaternion(...conjugate(uprightRotation(up))));
  return turn.multiply(new Matrix4().makeScale(1 / metresPerUnit, 1 / metresPerUnit, 1 / metresPerUnit));
}
