import { Box3, MathUtils, Vector3, type PerspectiveCamera } from 'three';
import { NEAREST } from './lens.ts';

export const UP = new Vector3(0, 0, 1);
/** Towards the camera: front, right and above. */
export const THREE_QUARTER = new Vector3(0.52, -1, 0.46).normalize();
/** A long lens, as in product photographs. Degrees. */
export const FIELD_OF_VIEW = 26;

/** Places the camera along `back` so that the points take up the share `fill` of its view. Returns where it looks. */
export function frame(camera: PerspectiveCamera, points: Vector3[], back: Vector3, fill: number): Vector3 {
  if (points.length === 0) return new Vector3();
  const right = new Vector3().crossVectors(UP, back).normalize();
  const up = new Vector3().crossVectors(back, right);
  const slope = fill * Math.tan(MathUtils.degToRad(camera.fov / 2));

  // Slide the two opposite planes of the frustum in until each touches a point; the camera is where they meet.
  const fit = (across: Vector3, tangent: number): { offset: number; distance: number } => {
    const reach = (sign: number): number =>
      points.reduce((most, point) => Math.max(most, sign * point.dot(across) + tangent * point.dot(back)), -Infinity);
    const [ahead, behind] = [reach(1), reach(-1)];
    return { offset: (ahead - behind) / 2, distance: (ahead + behind) / (2 * tangent) };
  };
  const [wide, tall] = [fit(right, slope * camera.aspect), fit(up, slope)];
  const onAxis = (depth: number): Vector3 =>
    back.clone().multiplyScalar(depth).addScaledVector(right, wide.offset).addScaledVector(up, tall.offset);

  const target = onAxis(new Box3().setFromPoints(points).getCenter(new Vector3()).dot(back));
  camera.position.copy(onAxis(Math.max(wide.distance, tall.distance)));
  camera.up.copy(UP);
  camera.lookAt(target);
  clipAround(camera, target);
  return target;
}

/** Keeps depth precise at every scale, from a bottle cap to a wardrobe. */
export function clipAround(camera: PerspectiveCamera, target: Vector3): void {
  const distance = camera.position.distanceTo(target);
  camera.near = distance * NEAREST;
  camera.far = distance * 100;
  camera.updateProjectionMatrix();
}
