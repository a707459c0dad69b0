// Label volumes whose shapes are known in closed form.
import type { LabelVolume } from '../../app/asset/volume-schema.ts';
import { normalize, rotationAbout } from '../../app/geometry/vector.ts';
import { voxelCentre, voxelCount } from '../../app/geometry/voxel-grid.ts';
import { CALCIUM, LUMEN, MM, VESSEL_LEGEND, WALL } from '../../app/vessels/grid.ts';

/** Turned, stretched and left-handed, with a block of one label and a ball of another that is too large for a byte. */
export function awkwardMap(): LabelVolume {
  const labels = Uint8Array.from({ length: 24 * 20 * 16 }, (_, at) => {
    const [x, y, z] = [at % 24, Math.floor(at / 24) % 20, Math.floor(at / 480)];
    return Math.hypot(x - 15, y - 11, z - 9) < 6 ? 1 : x < 8 && y < 12 && z < 7 ? 7 : 0;
  });
  return {
    name: 'map',
    counts: [24, 20, 16],
    origin: [0.1, -0.05, 0.3],
    spacing: [0.001, 0.0015, 0.002],
    rotation: rotationAbout(normalize([1, 2, 3]), 0.7),
    mirrored: true,
    labels,
    legend: [
      { value: 7, name: 'block <&>', color: [0, 0.5, 1] },
      { value: 1, name: 'ball', color: [1, 0.25, 0], code: 1000 },
    ],
  };
}

/** Millimetres. The branch leaves along +X, half way up, and the calcium is a ball in the wall on the other side. */
export const TUBE = { length: 4, lumen: 0.8, outer: 1.7, branch: 0.5, calcium: 0.3, side: 4.4 };

export function tubeVessel(branched = true): LabelVolume {
  const [counts, corner] = [[44, 44, 20], (0.05 - TUBE.side / 2) * MM] as const;
  const grid: Pick<LabelVolume, 'counts' | 'origin' | 'spacing'> = {
    counts: [...counts],
    origin: [corner, corner, 0.1 * MM],
    spacing: [0.1 * MM, 0.1 * MM, 0.2 * MM],
  };
  const labels = Uint8Array.from({ length: voxelCount(grid) }, (_, at) => {
    const [x, y, z] = voxelCentre(grid, at).map((value) => value / MM);
    const [radius, fromBranch] = [Math.hypot(x - 0.03, y - 0.01), branched && x > 0 ? Math.hypot(y, z - 2) : Infinity];
    if (radius < TUBE.lumen || fromBranch < TUBE.branch) return LUMEN;
    if (Math.hypot(x + 1.22, y, z - 2) < TUBE.calcium) return CALCIUM;
    return radius < TUBE.outer || fromBranch < TUBE.branch + 0.4 ? WALL : 0;
  });
  return { name: 'tube', ...grid, labels, legend: VESSEL_LEGEND };
}
