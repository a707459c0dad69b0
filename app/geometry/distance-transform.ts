// The exact Euclidean distance transform of Felzenszwalb and Huttenlocher: a lower envelope of parabolas along each axis.
import { voxelCount, type Grid } from './voxel-grid.ts';

const FAR = 1e20;

function sweep(squared: Float32Array, count: number, stride: number, pitch: number): void {
  const [line, edges, tips] = [new Float64Array(count), new Float64Array(count + 1), new Int32Array(count)];
  const area = pitch * pitch;
  for (let block = 0; block < squared.length; block += count * stride)
    for (let start = block; start < block + stride; start++) {
      let top = -1;
      for (let at = 0; at < count; at++) {
        line[at] = squared[start + at * stride];
        if (line[at] >= FAR / 2) continue;
        let edge = -Infinity;
        for (; top >= 0; top--) {
          const tip = tips[top];
          edge = ((line[at] - line[tip]) / area + at * at - tip * tip) / (2 * (at - tip));
          if (edge > edges[top]) break;
        }
        tips[++top] = at;
        edges[top] = top ? edge : -Infinity;
      }
      if (top < 0) continue;
      edges[top + 1] = Infinity;
      for (let at = 0, k = 0; at < count; at++) {
        while (edges[k + 1] < at) k++;
        squared[start + at * stride] = area * (at - tips[k]) ** 2 + line[tips[k]];
      }
    }
}

/** From each voxel's centre to that of the nearest voxel that `isSource`, in the grid's units. Huge if there is none. */
export function distanceTransform(grid: Grid, isSource: (index: number) => boolean): Float32Array {
  const [{ counts, spacing }, distances] = [grid, new Float32Array(voxelCount(grid))];
  for (let index = 0; index < distances.length; index++) distances[index] = isSource(index) ? 0 : FAR;
  sweep(distances, counts[0], 1, spacing[0]);
  sweep(distances, counts[1], counts[0], spacing[1]);
  sweep(distances, counts[2], counts[0] * counts[1], spacing[2]);
  for (let index = 0; index < distances.length; index++) distances[index] = Math.sqrt(distances[index]);
  return distances;
}

/** Negative inside, and zero half way between an inside voxel and its outside neighbour. */
export function signedDistance(grid: Grid, isInside: (index: number) => boolean): Float32Array {
  const [toInside, toOutside] = [distanceTransform(grid, isInside), distanceTransform(grid, (at) => !isInside(at))];
  const half = Math.min(...grid.spacing) / 2;
  for (let at = 0; at < toInside.length; at++) toInside[at] = toInside[at] ? toInside[at] - half : half - toOutside[at];
  return toInside;
}
