// A z-buffer, and the few things that are done to grids of numbers.

export interface Grid {
  width: number;
  height: number;
  values: Float32Array;
}

export const gridOf = (width: number, height: number, value = 0): Grid => ({
  width,
  height,
  values: new Float32Array(width * height).fill(value),
});

/** For each cell, the greatest nearness drawn there and its triangle, or -1. */
export interface Layer extends Grid {
  triangles: Int32Array;
}

/**
 * `points` holds x and y in cells, and a nearness that is linear across the picture. Both sides of a triangle are drawn,
 * since imported meshes are wound either way.
 */
export function rasterize(
  points: Float32Array,
  indices: Uint32Array,
  [width, height]: [number, number],
  isDrawn: (triangle: number) => boolean,
): Layer {
  const { values } = gridOf(width, height, -Infinity);
  const triangles = new Int32Array(width * height).fill(-1);
  for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
    let top = 3 * indices[3 * triangle];
    let middle = 3 * indices[3 * triangle + 1];
    let bottom = 3 * indices[3 * triangle + 2];
    if (points[top + 1] > points[middle + 1]) [top, middle] = [middle, top];
    if (points[middle + 1] > points[bottom + 1]) [middle, bottom] = [bottom, middle];
    if (points[top + 1] > points[middle + 1]) [top, middle] = [middle, top];
    const x0 = points[top];
    const y0 = points[top + 1];
    const x1 = points[middle];
    const y1 = points[middle + 1];
    const x2 = points[bottom];
    const y2 = points[bottom + 1];
    const firstRow = Math.max(0, Math.ceil(y0 - 0.5));
    const endRow = Math.min(height, Math.ceil(y2 - 0.5));
    const area = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0);
    if (firstRow >= endRow || area === 0 || !isDrawn(triangle)) continue;
    const z0 = points[top + 2];
    const perColumn = ((points[middle + 2] - z0) * (y2 - y0) - (points[bottom + 2] - z0) * (y1 - y0)) / area;
    const perRow = ((points[bottom + 2] - z0) * (x1 - x0) - (points[middle + 2] - z0) * (x2 - x0)) / area;
    for (let row = firstRow; row < endRow; row++) {
      // Neighbours work out a shared edge by the same steps, so no crack opens between them.
      const y = row + 0.5;
      const long = x0 + ((x2 - x0) * (y - y0)) / (y2 - y0);
      const short = y < y1 ? x0 + ((x1 - x0) * (y - y0)) / (y1 - y0) : x1 + ((x2 - x1) * (y - y1)) / (y2 - y1);
      const first = Math.max(0, Math.ceil(Math.min(long, short) - 0.5));
      const end = row * width + Math.min(width, Math.ceil(Math.max(long, short) - 0.5));
      let z = z0 + perRow * (y - y0) + perColumn * (first + 0.5 - x0);
      for (let cell = row * width + first; cell < end; cell++, z += perColumn) {
        if (z <= values[cell]) continue;
        values[cell] = z;
        triangles[cell] = triangle;
      }
    }
  }
  return { width, height, values, triangles };
}

/** A box blur along the rows, which gives its result transposed. Beyond the edges it reads zero. */
function blurRows({ width, height, values }: Grid, radius: number): Grid {
  const result = gridOf(height, width);
  for (let row = 0; row < height; row++) {
    let sum = 0;
    for (let column = -radius; column < width; column++) {
      if (column + radius < width) sum += values[row * width + column + radius];
      if (column > radius) sum -= values[row * width + column - radius - 1];
      if (column >= 0) result.values[column * height + row] = sum / (2 * radius + 1);
    }
  }
  return result;
}

/** Two box blurs each way, which reach twice `radius`. */
export function blurred(grid: Grid, radius: number): Grid {
  return blurRows(blurRows(blurRows(blurRows(grid, radius), radius), radius), radius);
}

/** Bilinear, and zero outside. */
export function valueAt({ width, height, values }: Grid, x: number, y: number): number {
  const column = Math.floor(x - 0.5);
  const row = Math.floor(y - 0.5);
  if (!(column >= 0 && row >= 0 && column < width - 1 && row < height - 1)) return 0;
  const across = x - 0.5 - column;
  const down = y - 0.5 - row;
  const cell = row * width + column;
  const upper = values[cell] + across * (values[cell + 1] - values[cell]);
  const lower = values[cell + width] + across * (values[cell + width + 1] - values[cell + width]);
  return upper + down * (lower - upper);
}
