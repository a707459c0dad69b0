import { resolve, sep } from 'node:path';
import { Files } from '../../app/formats/files.ts';
import { readImage } from '../../app/formats/volume-reader.ts';
import { sizeText } from '../../app/volumes/image.ts';
import { summaryOf, type ImageSummary } from '../../app/volumes/summary.ts';
import { readBytes } from '../engine/read-files.ts';
import { EXIT, type ExitCode } from './exit-codes.ts';
import { printResult, printWarnings } from './terminal.ts';

const linesOf = ({ kind, size, type, spacingMm, orientation, range, voxelSum, labels }: ImageSummary): string[] => [
  kind === 'labels' ? 'label map' : 'grey-level image',
  `size: ${sizeText(size)}, ${type}`,
  `spacing: ${sizeText(spacingMm)} mm, towards ${orientation}`,
  `values: ${range.map((value) => Number(value.toPrecision(7))).join(' to ')}, sum ${Number(voxelSum.toPrecision(12))}`,
  ...labels.map(
    ({ value, name, voxels, volumeMm3 }) => `${value}${name && ` ${name}`}: ${voxels} voxels, ${volumeMm3} mm³`,
  ),
];

export async function describeVolume(file: string, { json }: { json?: boolean }): Promise<ExitCode> {
  const path = resolve(file).replaceAll(sep, '/');
  const files = new Files((wanted) => readBytes(wanted).catch(() => undefined));
  const image = await readImage(
    { path, bytes: await readBytes(path) },
    { files, warn: (text) => printWarnings([text]) },
  );
  const summary = summaryOf(image);
  for (const line of json ? [JSON.stringify(summary)] : linesOf(summary)) printResult(line);
  return EXIT.success;
}
