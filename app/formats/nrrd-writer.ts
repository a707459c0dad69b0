import { strToU8 } from 'fflate';
import type { LabelVolume } from '../asset/volume-schema.ts';
import { scale, type Vec3 } from '../geometry/vector.ts';
import { MILLIMETRE } from '../volumes/image.ts';
import { imageOf } from '../volumes/labels.ts';
import { bytesOf, concatenate, gzipped } from './voxel-data.ts';
import { formatNumber, tidy } from './xml-writer.ts';

const vectorText = (vector: Vec3): string =>
  `(${tidy(scale(vector, 1 / MILLIMETRE))
    .map(formatNumber)
    .join(',')})`;

/** A header is ASCII, and a line holds one value. */
const headerText = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]|\\/gu, '_');

/** Gzip, in millimetres, with the labels' names and colours as 3D Slicer keeps those of a segmentation. */
export function writeNrrd(volume: LabelVolume): Uint8Array {
  const { counts, origin, steps, values, type, names } = imageOf(volume);
  const segments = [...names].flatMap(([value, { name, color = [1, 1, 1] }], index) =>
    Object.entries({
      ID: `Segment_${value}`,
      Name: headerText(name),
      Color: color.map((channel) => formatNumber(Number(channel.toFixed(4)))).join(' '),
      LabelValue: value,
      Layer: 0,
    }).map(([key, text]) => `Segment${index}_${key}:=${text}`),
  );
  const lines = [
    'NRRD0004',
    `type: ${type}`,
    'dimension: 3',
    'space: left-posterior-superior',
    `sizes: ${counts.join(' ')}`,
    `space directions: ${steps.map(vectorText).join(' ')}`,
    'kinds: domain domain domain',
    'endian: little',
    'encoding: gzip',
    'space units: "mm" "mm" "mm"',
    `space origin: ${vectorText(origin)}`,
    ...segments,
  ];
  return concatenate([strToU8(`${lines.join('\n')}\n\n`), gzipped(bytesOf(values))]);
}
