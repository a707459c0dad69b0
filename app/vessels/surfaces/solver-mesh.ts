// A vessel as tetrahedra that follow its tissues, and the named faces on which a solver sets its conditions.
import { scale, vec3 } from '../../geometry/vector.ts';
import { pointOfPlace, sampleGrid, voxelCount } from '../../geometry/voxel-grid.ts';
import { renumbered, type CellMesh } from '../../volumes/cell-mesh.ts';
import { countLabels } from '../../volumes/labels.ts';
import { cutRegions, type Field } from '../../volumes/tet-cut.ts';
import { improve } from '../../volumes/tet-improve.ts';
import { latticeOf } from '../../volumes/tet-lattice.ts';
import { BACKGROUND, CALCIUM, LUMEN, VESSEL_LEGEND, WALL } from '../grid.ts';
import { facesOfTriangles, openingsOf } from './openings.ts';
import type { VesselShape } from './shape.ts';

/** Metres: fine enough for the thinnest wall, and for three cubes across the tightest lumen. */
const PITCH = 0.25e-3;
/** Of the lattice, within the tissue and in its whole box. A larger vessel gets a coarser pitch. */
const [MOST_CUBES, MOST_IN_BOX] = [100_000, 3_000_000];
/** The faces of a cell, wound outwards. */
const FACES = [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2];

export function tetrahedraOf({ volume, outer, lumen, calcium }: VesselShape): CellMesh {
  const { counts, spacing, labels: voxels } = volume;
  const voxel = spacing[0] * spacing[1] * spacing[2];
  const filled = voxels.length - countLabels(voxels)[BACKGROUND];
  const pitch = Math.max(PITCH, Math.cbrt(voxel * Math.max(filled / MOST_CUBES, voxelCount(volume) / MOST_IN_BOX)));
  const grid = { counts, spacing, origin: scale(spacing, 0.5) };
  const regions = [
    { values: outer, label: WALL },
    { values: calcium, label: CALCIUM },
    { values: lumen, label: LUMEN },
  ].flatMap(({ values, label }): { field: Field; label: number }[] =>
    values ? [{ field: (x, y, z) => sampleGrid(grid, values, x, y, z), label }] : [],
  );
  const mesh = latticeOf(
    vec3((k) => counts[k] * spacing[k]),
    pitch,
    (x, y, z) => regions[0].field(x, y, z) < 0,
  );
  const labels = Uint8Array.from(cutRegions(mesh, regions));
  improve(mesh, pitch);

  const { indices, used } = renumbered(mesh.cells, mesh.faces.length);
  const positions = new Float64Array(3 * used.length);
  used.forEach((node, at) =>
    positions.set(
      pointOfPlace(
        volume,
        vec3((k) => mesh.points[3 * node + k] / spacing[k] - 0.5),
      ),
      3 * at,
    ),
  );
  const names = new Map(VESSEL_LEGEND.map(({ value, name }) => [value, name]));
  return { kind: 'tetrahedron', positions, indices, labels, names };
}

/** The closed surface of the cells that `isMember`, as triangles over the mesh's nodes. */
function skinOf({ indices, labels, positions }: CellMesh, isMember: (label: number) => boolean): number[] {
  // A face is filed under its lowest node, and cancels the same face wound the other way.
  const open = Array.from({ length: positions.length / 3 }, (): number[] => []);
  for (let cell = 0; cell < labels.length; cell++)
    for (let face = 0; face < 12 && isMember(labels[cell]); face += 3) {
      const nodeAt = (k: number): number => indices[4 * cell + FACES[face + (k % 3)]];
      const lowest = Math.min(nodeAt(0), nodeAt(1), nodeAt(2));
      const turn = nodeAt(0) === lowest ? 0 : nodeAt(1) === lowest ? 1 : 2;
      const others = open[lowest];
      let at = others.length - 2;
      while (at >= 0 && (others[at] !== nodeAt(turn + 2) || others[at + 1] !== nodeAt(turn + 1))) at -= 2;
      if (at < 0) others.push(nodeAt(turn + 1), nodeAt(turn + 2));
      else others.splice(at, 2);
    }
  return open.flatMap((others, lowest) => others.flatMap((node, at) => (at % 2 ? [node] : [lowest, node])));
}

/** Triangles over the same nodes as the cells. The first four labels mean the same in every vessel. */
export function boundariesOf(shape: VesselShape, cells: CellMesh): CellMesh {
  const { positions } = cells;
  const skinWhere = (isMember: (label: number) => boolean) => ({ positions, indices: skinOf(cells, isMember) });
  const [lumen, calcium] = [LUMEN, CALCIUM].map((tissue) => skinWhere((label) => label === tissue));
  const [whole, solid] = [skinWhere(() => true), skinWhere((label) => label !== LUMEN)];
  const where = (mesh: typeof lumen, capped: boolean): number[] => {
    const faces = facesOfTriangles(shape, mesh);
    return mesh.indices.filter((_, at) => faces[Math.floor(at / 3)] > 0 === capped);
  };
  const patches: [string, number[]][] = [
    ['lumen_surface', where(lumen, false)],
    ['outer_surface', where(whole, false)],
    ['calcium_surface', where(calcium, false)],
    ['wall_ends', where(solid, true)],
    ...openingsOf(shape, lumen).map(({ name, triangles }): [string, number[]] => [
      name,
      triangles.flatMap((at) => lumen.indices.slice(3 * at, 3 * at + 3)),
    ]),
  ];
  return {
    kind: 'triangle',
    positions,
    indices: Int32Array.from(patches.flatMap(([, nodes]) => nodes)),
    labels: Uint8Array.from(patches.flatMap(([, nodes], at) => Array<number>(nodes.length / 3).fill(at + 1))),
    names: new Map(patches.map(([name], at) => [at + 1, name])),
  };
}
