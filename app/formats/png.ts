import { strToU8, zlibSync } from 'fflate';
import type { GrainTexture } from '../geometry/grain.ts';
import { crc32 } from './crc32.ts';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const [RGB, SUB_FILTER] = [2, 1];

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

function chunk(type: string, data: Iterable<number>): number[] {
  const body = new Uint8Array([...strToU8(type), ...data]);
  return [...bigEndian(body.length - 4), ...body, ...bigEndian(crc32(body))];
}

/** Written as RGB, which every simulator's texture loader takes. */
export function writePng({ size, grey }: GrainTexture): Uint8Array {
  const stride = 1 + 3 * size;
  const rows = new Uint8Array(stride * size);
  for (let y = 0; y < size; y++) {
    rows[y * stride] = SUB_FILTER;
    for (let x = 0; x < size; x++) {
      const at = y * stride + 1 + 3 * x;
      rows.fill(grey[y * size + x] - (x ? grey[y * size + x - 1] : 0), at, at + 3);
    }
  }
  const header = [...bigEndian(size), ...bigEndian(size), 8, RGB, 0, 0, 0];
  return new Uint8Array([
    ...SIGNATURE,
    ...chunk('IHDR', header),
    ...chunk('IDAT', zlibSync(rows)),
    ...chunk('IEND', []),
  ]);
}
