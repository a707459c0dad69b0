import { MathUtils, PerspectiveCamera, Vector3 } from 'three';
import type { Vec3 } from '../../app/geometry/vector.ts';
import { FIELD_OF_VIEW, UP } from '../../renderer/viewport/framing.ts';
import { Lens } from '../../renderer/viewport/lens.ts';

export const [WIDTH, HEIGHT] = [900, 600];

export function cameraAt(target: Vec3, back: Vec3, distance: number): PerspectiveCamera {
  const camera = new PerspectiveCamera(FIELD_OF_VIEW, WIDTH / HEIGHT);
  camera.position
    .set(...back)
    .setLength(distance)
    .add(new Vector3(...target));
  camera.up.copy(UP);
  camera.lookAt(...target);
  camera.updateMatrixWorld();
  return camera;
}

export function lensAt(target: Vec3, back: Vec3, focus: number, orthographic = false): Lens {
  const { position, quaternion } = cameraAt(target, back, focus);
  const slope = Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2));
  return new Lens(
    { position: position.toArray(), rotation: quaternion.toArray() },
    { width: WIDTH, height: HEIGHT, slope, focus, orthographic },
  );
}
