import { strToU8 } from 'fflate';
import type { LabelVolume } from '../asset/volume-schema.ts';
import { UserError } from '../errors.ts';
import { rotationOfAxes } from '../geometry/frames.ts';
import { AXES, length, normalize, scale, type Vec3 } from '../geometry/vector.ts';
import { MILLIMETRE, sizeText } from '../volumes/image.ts';
import { imageOf } from '../volumes/labels.ts';
import { betweenRasAndAsset, FIELD_BYTES, FIELDS, HEADER_1, MAGIC_1, type Field } from './nifti-header.ts';
import { writeLabelTable } from './nifti-label-table.ts';
import { bytesOf, concatenate, gzipped, viewOf } from './voxel-data.ts';

const [INTENT_LABEL, UNIT_MILLIMETRE, FORM_SCANNER, EXTENSION_CARET] = [1002, 2, 1, 30];
const LONGEST_SIDE = 2 ** 15 - 1;

/** A .nii.gz: NIfTI-1 in millimetres, with a qform and an sform that agree, and the labels' names. */
export function writeNifti(volume: LabelVolume): Uint8Array {
  const { counts, origin, steps, values, type, names } = imageOf(volume);
  if (Math.max(...counts) > LONGEST_SIDE)
    throw new UserError(`"${volume.name}" (${sizeText(counts)}) has too long a side for NIfTI-1. Export NRRD.`);
  const table = writeLabelTable(names);
  const extension = 16 * Math.ceil((table.length + 8) / 16);
  const header = new Uint8Array(HEADER_1 + 4 + extension);
  const view = viewOf(header);
  function set(field: Field, ...numbers: number[]): void {
    const [offset, kind] = FIELDS[field];
    numbers.forEach((value, k) => view[`set${kind}`](offset + k * FIELD_BYTES[kind], value, true));
  }

  const [x, y, z, offset] = [...steps, origin].map((vector): Vec3 => betweenRasAndAsset(scale(vector, 1 / MILLIMETRE)));
  const [b, c, d, a] = rotationOfAxes(normalize(x), normalize(y));
  view.setInt32(0, HEADER_1, true);
  set('dim', 3, ...counts, 1, 1, 1, 1);
  set('intent', INTENT_LABEL);
  set('datatype', type === 'uint8' ? 2 : 8);
  set('bitpix', 8 * values.BYTES_PER_ELEMENT);
  set('pixdim', volume.mirrored ? -1 : 1, length(x), length(y), length(z), 1, 1, 1, 1);
  set('voxOffset', header.length);
  set('scale', 1, 0);
  set('units', UNIT_MILLIMETRE);
  set('formCodes', FORM_SCANNER, FORM_SCANNER);
  set('qform', ...scale([b, c, d], a < 0 ? -1 : 1), ...offset);
  set('sform', ...AXES.flatMap((axis) => [x[axis], y[axis], z[axis], offset[axis]]));
  header.set(strToU8('n+1\0\x01'), MAGIC_1);
  view.setInt32(HEADER_1 + 4, extension, true);
  view.setInt32(HEADER_1 + 8, EXTENSION_CARET, true);
  header.set(table, HEADER_1 + 12);
  return gzipped(concatenate([header, bytesOf(values)]));
}
