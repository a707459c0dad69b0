// The files of a label volume's surfaces and cells. The first of each list is the format's main file.
import { strToU8 } from 'fflate';
import type { LabelVolume } from '../asset/volume-schema.ts';
import { meshLabels } from '../geometry/mesher.ts';
import { scale } from '../geometry/vector.ts';
import { LUMEN } from '../vessels/grid.ts';
import { openingsOf, type Opening } from '../vessels/surfaces/openings.ts';
import { outerSurface, shapeOf } from '../vessels/surfaces/shape.ts';
import { boundariesOf, tetrahedraOf } from '../vessels/surfaces/solver-mesh.ts';
import { vesselSurfaces } from '../vessels/surfaces/vessel-asset.ts';
import { MILLIMETRE } from '../volumes/image.ts';
import { labelSurfaces, type LabelSurface } from '../volumes/volume-asset.ts';
import { safeFileName, uniqueFileNames } from './names.ts';
import { writeStl, writeStlPatches } from './stl-writer.ts';
import { writeVtu } from './vtu-writer.ts';

type Files = [path: string, bytes: Uint8Array][];

function tissueStls(surfaces: Iterable<LabelSurface>, stem: string): Files {
  const unique = uniqueFileNames();
  return Array.from(surfaces, ({ name, value, surface }) => [
    `${stem}_${unique(safeFileName(name, `label_${value}`))}.stl`,
    writeStl([surface]),
  ]);
}

export function labelMapStls(volume: LabelVolume, stem: string): Files {
  const whole = meshLabels(
    volume,
    volume.legend.map(({ value }) => value),
  );
  return [[`${stem}.stl`, writeStl([whole])], ...tissueStls(labelSurfaces(volume), stem)];
}

function openingsJson(openings: Opening[]): Uint8Array {
  const rounded = (value: number): number => Number(value.toFixed(5));
  const entries = openings.map(({ name, area, centre, normal }) => ({
    name,
    area: rounded(area / MILLIMETRE ** 2),
    centre: scale(centre, 1 / MILLIMETRE).map(rounded),
    normal: normal.map(rounded),
  }));
  return strToU8(`${JSON.stringify({ version: 1, unit: 'mm', openings: entries }, null, 2)}\n`);
}

export function vesselStls(volume: LabelVolume, stem: string): Files {
  const shape = shapeOf(volume);
  const surfaces = vesselSurfaces(shape);
  const files: Files = [[`${stem}.stl`, writeStl([outerSurface(shape)])], ...tissueStls(surfaces, stem)];
  const lumen = surfaces.find(({ value }) => value === LUMEN)?.surface;
  if (!lumen) return files;
  const openings = openingsOf(shape, lumen);
  const capped = new Set(openings.flatMap(({ triangles }) => triangles));
  const side = Array.from({ length: lumen.indices.length / 3 }, (_, at) => at).filter((at) => !capped.has(at));
  return [
    ...files,
    [`${stem}_lumen_patches.stl`, writeStlPatches(lumen, [{ name: 'lumen_surface', triangles: side }, ...openings])],
    [`${stem}_openings.json`, openingsJson(openings)],
  ];
}

export function vesselVtus(volume: LabelVolume, stem: string): Files {
  const shape = shapeOf(volume);
  const cells = tetrahedraOf(shape);
  return [
    [`${stem}.vtu`, writeVtu(cells)],
    [`${stem}_boundaries.vtu`, writeVtu(boundariesOf(shape, cells))],
  ];
}
