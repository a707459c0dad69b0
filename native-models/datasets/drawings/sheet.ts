// A sheet of paper to draw on, in pixels, where 1 is white.
import type { Point } from '../../../app/geometry/convex-outline.ts';
import type { GreyPicture } from '../../../app/objects/picture/grey.ts';
import { Random } from '../../../app/random.ts';

const GRAIN = Float32Array.from(new Random(0).normals(1 << 16));

export class Sheet {
  private readonly shades: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
    shade: number,
  ) {
    this.shades = new Float32Array(width * height).fill(shade);
  }

  /** Fills what lies within an odd number of the loops. */
  fill(loops: Point[][], shade: number): void {
    const heights = loops[0].map(([, y]) => y);
    const last = Math.min(this.height, Math.round(Math.max(...heights)));
    for (let row = Math.max(0, Math.round(Math.min(...heights))); row < last; row++) {
      const crossings: number[] = [];
      for (const loop of loops) {
        for (let i = 0; i < loop.length; i++) {
          const a = loop[i];
          const b = loop[(i + 1) % loop.length];
          if (a[1] <= row + 0.5 === b[1] <= row + 0.5) continue;
          const x = Math.round(a[0] + ((b[0] - a[0]) * (row + 0.5 - a[1])) / (b[1] - a[1]));
          crossings.push(row * this.width + Math.max(0, Math.min(this.width, x)));
        }
      }
      crossings.sort((a, b) => a - b);
      for (let i = 0; i < crossings.length; i += 2) this.shades.fill(shade, crossings[i], crossings[i + 1]);
    }
  }

  /** A stroke with round ends. It costs as much as the rectangle around it, so slanting ones should be short. */
  stroke(from: Point, to: Point, width: number, shade: number): void {
    const dx = to[0] - from[0];
    const dy = to[1] - from[1];
    const inverse = 1 / (dx * dx + dy * dy + 1e-9);
    const reach = width / 2 + 0.5;
    const left = Math.max(0, Math.round(Math.min(from[0], to[0]) - reach));
    const right = Math.min(this.width, Math.round(Math.max(from[0], to[0]) + reach));
    const bottom = Math.min(this.height, Math.round(Math.max(from[1], to[1]) + reach));
    for (let y = Math.max(0, Math.round(Math.min(from[1], to[1]) - reach)); y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const u = x + 0.5 - from[0];
        const v = y + 0.5 - from[1];
        const t = Math.max(0, Math.min(1, (u * dx + v * dy) * inverse));
        const cover = Math.min(1, reach - Math.sqrt((u - t * dx) ** 2 + (v - t * dy) ** 2));
        const i = y * this.width + x;
        if (cover > 0) this.shades[i] += cover * (shade - this.shades[i]);
      }
    }
  }

  /** A clean copy, or a photograph: dim, unevenly lit, grainy and perhaps out of focus. */
  picture(random: Random, photographed: boolean): GreyPicture {
    const { width, height, shades } = this;
    if (photographed && random.chance(0.5))
      for (let i = 0; i < shades.length - width - 1; i++)
        shades[i] = (shades[i] + shades[i + 1] + shades[i + width] + shades[i + width + 1]) / 4;
    const amount = (most: number): number => (photographed ? random.between(0, most) : 0);
    const [light, across, down, grain] = [255 - amount(90), amount(0.3) / width, amount(0.3) / height, amount(5)];
    const [inverted, start] = [random.chance(0.1), random.integer(0, GRAIN.length)];
    const data = new Uint8ClampedArray(shades.length);
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i++) {
        const shade = inverted ? 1.1 - shades[i] : shades[i];
        data[i] = shade * light * (1 - across * x - down * y) + grain * GRAIN[(start + i) & (GRAIN.length - 1)];
      }
    }
    return { width, height, data: new Uint8Array(data.buffer) };
  }
}
