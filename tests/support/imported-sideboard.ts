// The sideboard with all that only an import brings: a textured mesh, a capsule, a stated inertia and turned frames.
import { encode } from 'fast-png';
import type { Asset } from '../../app/asset/schema.ts';
import { normalize, rotationAbout } from '../../app/geometry/vector.ts';
import { sideboard } from '../e2e/sideboard.ts';

export function importedSideboard(): Asset {
  const asset = sideboard();
  const [, door] = asset.parts;
  const rotation = rotationAbout(normalize([1, 2, 3]), 0.7);
  const bytes = new Uint8Array(encode({ width: 1, height: 1, data: Uint8Array.of(200, 100, 50, 255) }));
  asset.materials.push({ ...asset.materials[1], name: 'badge', texture: { format: 'png', bytes } });
  door.visuals.push(
    {
      position: [-0.05, 0, 0.1],
      rotation,
      material: 'badge',
      geometry: {
        kind: 'mesh',
        positions: Float32Array.of(0, 0, 0, 0.03, 0, 0, 0, 0.01, 0, 0, 0, 0.02),
        indices: Uint32Array.of(0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3),
        uvs: Float32Array.of(0, 0, 1, 0, 0, 1, 1, 1),
        colors: Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1),
      },
    },
    {
      position: [0.05, 0, -0.1],
      rotation,
      material: 'steel',
      geometry: { kind: 'cylinder', size: [0.02, 0.01, 0.03], bevel: 0, taper: 0.3 },
    },
  );
  door.colliders.push(
    { position: [0.05, 0, -0.1], rotation, geometry: { kind: 'capsule', radius: 0.005, length: 0.02 } },
    {
      position: [-0.05, 0, 0.1],
      rotation,
      geometry: {
        kind: 'hull',
        points: [
          [0, 0, 0],
          [0.03, 0, 0],
          [0, 0.01, 0],
          [0, 0, 0.02],
        ],
      },
    },
  );
  door.inertial = { mass: 3, centre: [0.01, 0.005, -0.02], inertia: [0.1, 0.14, 0.06, 0.003, -0.002, 0.001] };
  door.joint.rotation = rotation;
  return asset;
}
