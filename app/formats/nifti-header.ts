// Where NIfTI-1 and NIfTI-2 keep the fields that matter here.
import type { Vec3 } from '../geometry/vector.ts';
import type { SampleType } from './voxel-data.ts';

export type FieldType = 'Uint8' | 'Int16' | 'Int32' | 'BigInt64' | 'Float32' | 'Float64';

export const FIELD_BYTES: Record<FieldType, number> = {
  Uint8: 1,
  Int16: 2,
  Int32: 4,
  BigInt64: 8,
  Float32: 4,
  Float64: 8,
};

/** The offset and type in version 1, then in version 2. */
export const FIELDS = {
  dim: [40, 'Int16', 16, 'BigInt64'],
  intent: [68, 'Int16', 504, 'Int32'],
  datatype: [70, 'Int16', 12, 'Int16'],
  bitpix: [72, 'Int16', 14, 'Int16'],
  pixdim: [76, 'Float32', 104, 'Float64'],
  voxOffset: [108, 'Float32', 168, 'BigInt64'],
  /** Slope and intercept. */
  scale: [112, 'Float32', 176, 'Float64'],
  units: [123, 'Uint8', 500, 'Int32'],
  /** Of the qform, then of the sform. */
  formCodes: [252, 'Int16', 344, 'Int32'],
  /** The quaternion's b, c and d, then the offset. */
  qform: [256, 'Float32', 352, 'Float64'],
  /** Three rows of four. */
  sform: [280, 'Float32', 400, 'Float64'],
} as const satisfies Record<string, [number, FieldType, number, FieldType]>;
export type Field = keyof typeof FIELDS;

export const [HEADER_1, HEADER_2, MAGIC_1, MAGIC_2] = [348, 540, 344, 4];

export const DATATYPES: Record<number, SampleType | undefined> = {
  2: 'uint8',
  4: 'int16',
  8: 'int32',
  16: 'float32',
  64: 'float64',
  256: 'int8',
  512: 'uint16',
  768: 'uint32',
  1024: 'int64',
  1280: 'uint64',
};

/** NIfTI's axes point right, anterior and superior, and the asset's left, posterior and superior. It goes both ways. */
export const betweenRasAndAsset = ([x, y, z]: Vec3): Vec3 => [0 - x, 0 - y, z];
