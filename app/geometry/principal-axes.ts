import { placeInertial, type Tensor } from './inertia.ts';
import { conjugate, multiply, noRotation, rotationAbout, unit, type Axis, type Quat, type Vec3 } from './vector.ts';

/** For each axis: the two others, and where the tensor keeps their product. */
const PLANES: [about: Axis, first: Axis, second: Axis, product: number][] = [
  [0, 1, 2, 5],
  [1, 2, 0, 4],
  [2, 0, 1, 3],
];
const SWEEPS = 8;

/** The frame in which a tensor is diagonal, and that diagonal. Jacobi's method: each turn cancels one product. */
export function principalAxes(inertia: Tensor): { moments: Vec3; rotation: Quat } {
  const within = (rotation: Quat): Tensor =>
    placeInertial({ position: [0, 0, 0], rotation: conjugate(rotation) }, { mass: 1, centre: [0, 0, 0], inertia })
      .inertia;
  const negligible = 1e-12 * (inertia[0] + inertia[1] + inertia[2]);
  let [rotation, tensor] = [noRotation(), inertia];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const [about, first, second, product] of PLANES) {
      if (Math.abs(tensor[product]) <= negligible) continue;
      const angle = Math.atan((2 * tensor[product]) / (tensor[first] - tensor[second])) / 2;
      rotation = multiply(rotation, rotationAbout(unit(about), angle));
      tensor = within(rotation);
    }
  }
  return { moments: [tensor[0], tensor[1], tensor[2]], rotation };
}
