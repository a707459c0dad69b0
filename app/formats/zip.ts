import { unzipSync, zipSync } from 'fflate';
import { crc32 } from './crc32.ts';

const END_OF_DIRECTORY = 0x06054b50;

/** The same entries always give the same bytes. Zip keeps local time, so the date is local too. */
export const zip = (entries: Record<string, Uint8Array>): Uint8Array =>
  zipSync(entries, { level: 6, mtime: new Date(2000, 0, 1, 12) });

/** The checksums in the central directory, in its order. fflate neither checks nor shows them. */
function checksumsOf(bytes: Uint8Array): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let end = bytes.length - 22;
  while (end >= 0 && view.getUint32(end, true) !== END_OF_DIRECTORY) end--;
  if (end < 0) throw new Error('its end is missing');
  let entry = view.getUint32(end + 16, true);
  return Array.from({ length: view.getUint16(end + 8, true) }, () => {
    if (entry + 46 > end) throw new Error('its list of contents is broken');
    const checksum = view.getUint32(entry + 16, true);
    entry += [28, 30, 32].reduce((size, field) => size + view.getUint16(entry + field, true), 46);
    return checksum;
  });
}

/** Throws the cause if an entry is damaged, or if all together would unpack to more than `limit` bytes. */
export function unzip(bytes: Uint8Array, limit: number): Map<string, Uint8Array> {
  const checksums = checksumsOf(bytes);
  const names: string[] = [];
  let total = 0;
  // The sizes are summed before anything is unpacked.
  unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      total += Math.max(size, originalSize);
      names.push(name);
      return false;
    },
  });
  if (total > limit) throw new Error(`it would unpack to more than ${limit / 2 ** 20} MB`);
  const entries = unzipSync(bytes);
  const damaged = names.find((name, i) => crc32(entries[name]) !== checksums[i]);
  if (damaged !== undefined) throw new Error(`${damaged} fails its checksum`);
  return new Map(Object.entries(entries));
}
