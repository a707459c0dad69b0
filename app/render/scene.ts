// A posed asset as one list of triangles, moved and scaled to lie within the unit sphere.
import { Box3, Vector3 } from 'three';
import { forwardKinematics, type JointValues } from '../asset/kinematics.ts';
import type { Asset, Material } from '../asset/schema.ts';
import { merged, moved, type DrawnMesh } from '../formats/drawn-mesh.ts';
import { surfaceOf } from '../formats/surfaces.ts';
import { compose, identityPose, type Vec3 } from '../geometry/vector.ts';

export interface Scene {
  positions: Float32Array;
  normals: Float32Array;
  /** Linear, three a vertex. */
  colors: Float32Array;
  indices: Uint32Array;
  /** One for each triangle. */
  materials: Material[];
  /** The height of the lowest point. */
  floor: number;
}

/** The mean of a grain texture, whose figure is finer than a small picture's pixels. */
const GRAIN_TONE = { wood: 0.92, brushed: 0.97 };

const linear = (srgb: number): number => (srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4);

function colorsOf({ positions, colors }: DrawnMesh, { color, grain }: Material): Float32Array {
  const base = color.map((value) => linear(value * (grain ? GRAIN_TONE[grain] : 1)));
  const result = new Float32Array(positions.length);
  for (let i = 0; i < result.length; i++) result[i] = colors ? base[i % 3] * linear(colors[i]) : base[i % 3];
  return result;
}

/** Undefined for an asset with nothing to see. */
export function sceneOf(asset: Asset, values: JointValues): Scene | undefined {
  const motions = forwardKinematics(asset, values);
  const [meshes, materials]: [DrawnMesh[], Material[]] = [[], []];
  for (const part of asset.parts) {
    const frame = compose(motions.get(part.id) ?? identityPose(), part.box);
    for (const visual of part.visuals) {
      const surface = surfaceOf(asset, visual);
      if (!surface) continue;
      const { mesh, material } = surface;
      meshes.push({ ...moved(mesh, compose(frame, visual)), uvs: undefined, colors: colorsOf(mesh, material) });
      for (let corner = 0; corner < mesh.indices.length; corner += 3) materials.push(material);
    }
  }
  if (meshes.length === 0) return undefined;
  const { positions, normals, colors = new Float32Array(), indices } = merged(meshes);
  const bounds = new Box3().setFromArray(positions);
  const centre: Vec3 = bounds.getCenter(new Vector3()).toArray();
  const radius = bounds.getSize(new Vector3()).length() / 2;
  if (!(radius > 0)) return undefined;
  for (let i = 0; i < positions.length; i++) positions[i] = (positions[i] - centre[i % 3]) / radius;
  return { positions, normals, colors, indices, materials, floor: (bounds.min.z - centre[2]) / radius };
}
