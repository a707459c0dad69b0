// A vessel as smooth fields, from which both its surfaces and its tetrahedra are cut.
import type { LabelVolume } from '../../asset/volume-schema.ts';
import { UserError } from '../../errors.ts';
import { sizeOf, unionOf, type Bounds } from '../../geometry/bounds.ts';
import { fieldOfMask } from '../../geometry/mesher-field.ts';
import { maskOf, meshField, meshMask, type Surface } from '../../geometry/mesher.ts';
import { mainAxis, vec3, type Axis } from '../../geometry/vector.ts';
import { crop, labelBoxes } from '../../volumes/resample.ts';
import { CALCIUM, LUMEN, WALL } from '../grid.ts';

export interface VesselShape {
  /** Cut down to the vessel, and to its very ends along `axis`, so that the lumen opens there. */
  volume: LabelVolume;
  /** Of the grid: the one that the vessel runs along. */
  axis: Axis;
  /** Each is negative inside. `outer` takes in every tissue. */
  outer: Float32Array;
  lumen: Float32Array;
  calcium?: Float32Array;
}

const MARGIN = 5;
/** z is taken for the vessel's axis unless it reaches this much further along another. */
const Z_PREFERENCE = 1.5;

/** In voxels: the box around all tissue, that around the lumen, and the axis that the lumen runs along. */
export function extentOfVessel(volume: LabelVolume): { tissue: Bounds; lumen: Bounds; axis: Axis; calcified: boolean } {
  const boxes = labelBoxes(volume);
  if (!boxes.size) throw new UserError(`"${volume.name}" holds nothing but background.`);
  const tissue = unionOf([...boxes.values()]);
  const lumen = boxes.get(LUMEN) ?? tissue;
  const reach = vec3((k) => (sizeOf(lumen)[k] + 1) * volume.spacing[k] * (k === 2 ? Z_PREFERENCE : 1));
  // A stack of cross sections runs along z, however short it is.
  const spans = (k: Axis): boolean => lumen.low[k] === 0 && lumen.high[k] === volume.counts[k] - 1;
  return {
    tissue,
    lumen,
    axis: spans(2) && !spans(0) && !spans(1) ? 2 : mainAxis(reach),
    calcified: boxes.has(CALCIUM),
  };
}

export function shapeOf(whole: LabelVolume): VesselShape {
  const { tissue, axis, calcified } = extentOfVessel(whole);
  const margin = (k: Axis): number => (k === axis ? 0 : MARGIN);
  const volume = crop(
    whole,
    vec3((k) => tissue.low[k] - margin(k)),
    vec3((k) => tissue.high[k] + margin(k)),
  );
  const fieldOf = (...labels: number[]): Float32Array => fieldOfMask(volume.counts, maskOf(volume.labels, labels));
  const [outer, lumen] = [fieldOf(LUMEN, CALCIUM, WALL), fieldOf(LUMEN)];
  return { volume, axis, outer, lumen, calcium: calcified ? fieldOf(CALCIUM) : undefined };
}

/** Two tissues that touch have the same vertices there, since one field decides where each of their borders lies. */
export function tissueSurface({ volume, outer, lumen, calcium = outer }: VesselShape, tissue: number): Surface {
  const { labels } = volume;
  function crossing(from: number, to: number): number {
    const [a, b] = [labels[from], labels[to]];
    const field = a === LUMEN || b === LUMEN ? lumen : a === CALCIUM || b === CALCIUM ? calcium : outer;
    return field[from] / (field[from] - field[to]);
  }
  return meshMask(volume, maskOf(labels, tissue), crossing, { joinsDiagonals: tissue === WALL });
}

export const outerSurface = ({ volume, outer }: VesselShape): Surface => meshField(volume, outer);
