// Vessels with closed forms, and checks written without the product's own geometry.
import type { LabelVolume } from '../../app/asset/volume-schema.ts';
import { VESSEL_LEGEND } from '../../app/vessels/grid.ts';

type Triple = [number, number, number];

/** `labelAt` takes millimetres: from the middle of the slice, and from the inlet. So does `spacing`. */
export function volumeOf(
  counts: Triple,
  spacing: Triple,
  labelAt: (x: number, y: number, z: number) => number,
): LabelVolume {
  const labels = new Uint8Array(counts[0] * counts[1] * counts[2]);
  let at = 0;
  for (let k = 0; k < counts[2]; k++)
    for (let j = 0; j < counts[1]; j++)
      for (let i = 0; i < counts[0]; i++)
        labels[at++] = labelAt(
          (i + 0.5 - counts[0] / 2) * spacing[0],
          (j + 0.5 - counts[1] / 2) * spacing[1],
          (k + 0.5) * spacing[2],
        );
  const metres = spacing.map((each) => each / 1000) as Triple;
  return { name: 'tube', counts, origin: [0, 0, 0], spacing: metres, labels, legend: VESSEL_LEGEND };
}

export function tube(x: number, y: number, lumen: number, outer: number): number {
  const squared = x * x + y * y;
  return squared < lumen * lumen ? 1 : squared < outer * outer ? 3 : 0;
}

/** How many slices hold that label beside anything but itself and wall. */
export function leakingSlices({ counts: [nx, ny, nz], labels }: LabelVolume, label: number): number {
  const leaks = (z: number): boolean => {
    for (let y = 0; y < ny; y++)
      for (let x = 0; x < nx; x++) {
        if (labels[x + nx * (y + ny * z)] !== label) continue;
        for (let j = Math.max(y - 1, 0); j <= Math.min(y + 1, ny - 1); j++)
          for (let i = Math.max(x - 1, 0); i <= Math.min(x + 1, nx - 1); i++) {
            const other = labels[i + nx * (j + ny * z)];
            if (other !== label && other !== 3) return true;
          }
      }
    return false;
  };
  return [...Array(nz).keys()].filter(leaks).length;
}

/** Whether a flood from the inlet fills all the lumen and reaches the outlet. */
export function flowsThrough({ counts: [nx, ny, nz], labels }: LabelVolume): boolean {
  const dry = labels.slice();
  const wet = [dry.indexOf(1)];
  dry[wet[0]] = 0;
  for (const at of wet) {
    const [x, y] = [at % nx, Math.floor(at / nx) % ny];
    for (const step of [x && -1, x < nx - 1 ? 1 : 0, y && -nx, y < ny - 1 ? nx : 0, -nx * ny, nx * ny])
      if (dry[at + step] === 1) {
        dry[at + step] = 0;
        wet.push(at + step);
      }
  }
  return wet[0] < nx * ny && wet.some((at) => at >= nx * ny * (nz - 1)) && !dry.includes(1);
}

/** In mm², slice by slice, by counting voxels. */
export function areasOf({ counts: [nx, ny, nz], spacing, labels }: LabelVolume, label: number): number[] {
  const areas = new Array<number>(nz).fill(0);
  for (let at = 0; at < labels.length; at++)
    if (labels[at] === label) areas[Math.floor(at / nx / ny)] += spacing[0] * spacing[1] * 1e6;
  return areas;
}

export function dice(a: Uint8Array, b: Uint8Array, label: number): number {
  let [shared, total] = [0, 0];
  for (let at = 0; at < a.length; at++) {
    if (a[at] === label && b[at] === label) shared += 2;
    total += Number(a[at] === label) + Number(b[at] === label);
  }
  return shared / total;
}

/** The indices at which two volumes differ. */
export function changes(a: LabelVolume, b: LabelVolume): number[] {
  const found: number[] = [];
  for (let at = 0; at < a.labels.length; at++) if (a.labels[at] !== b.labels[at]) found.push(at);
  return found;
}
