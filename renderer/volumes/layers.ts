// Closed surfaces that are shown one within another, and the cut that opens them.
import type { Asset } from '../../app/asset/schema.ts';
import type { Surface } from '../../app/geometry/mesher.ts';
import { AXES, compose, rotate, unit, type Axis, type Pose, type Vec3 } from '../../app/geometry/vector.ts';

export interface Layer {
  name: string;
  /** sRGB. */
  color: Vec3;
  /** In the asset's frame. Its triangles share their vertices, as the mesher's do. Keep the object while it is unchanged. */
  surface: Surface;
}

/** By the layers' names. One that is left out is solid, and at 0 it is not drawn. */
export type Opacities = Readonly<Record<string, number>>;

export const opacityOf = (opacities: Opacities, name: string): number =>
  Object.hasOwn(opacities, name) ? opacities[name] : 1;

export interface Cut {
  /** Points at what is taken away. */
  normal: Vec3;
  /** Positive for a point that is taken away. */
  heightOf(x: number, y: number, z: number): number;
}

export const planeCut = (normal: Vec3, point: Vec3): Cut => ({
  normal,
  heightOf: (x, y, z) => (x - point[0]) * normal[0] + (y - point[1]) * normal[1] + (z - point[2]) * normal[2],
});

/** Takes away the side that the first view looks at: +X, -Y or +Z, or the other if `flipped`. */
export const axisCut = (axis: Axis, point: Vec3, flipped = false): Cut =>
  planeCut(unit(axis, (axis === 1) === flipped ? 1 : -1), point);

function placed({ positions, indices }: Surface, { position, rotation }: Pose): Surface {
  const [u, v, w] = AXES.map((axis) => rotate(rotation, unit(axis)));
  const moved = new Float32Array(positions.length);
  for (let at = 0; at < moved.length; at += 3)
    for (let k = 0; k < 3; k++)
      moved[at + k] = position[k] + positions[at] * u[k] + positions[at + 1] * v[k] + positions[at + 2] * w[k];
  return { kind: 'mesh', positions: moved, indices };
}

const known = new WeakMap<Asset['parts'], Layer[]>();

/** The first mesh of each part, in its material's colour. The same parts give the same layers. */
export function layersOfAsset({ parts, materials }: Asset): Layer[] {
  const layers =
    known.get(parts) ??
    parts.flatMap(({ name, box, visuals: [visual] }) => {
      if (visual?.geometry.kind !== 'mesh') return [];
      const color = materials.find((each) => each.name === visual.material)?.color ?? [0.7, 0.7, 0.7];
      return [{ name, color, surface: placed(visual.geometry, compose(box, visual)) } satisfies Layer];
    });
  known.set(parts, layers);
  return layers;
}

export const cssColor = (color: Vec3): string => `rgb(${color.map((value) => Math.round(255 * value)).join(' ')})`;
