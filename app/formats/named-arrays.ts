// Arrays by name, however Python saved them: .npz, .npy, a pickled dictionary or JSON.
import { messageOf, UserError } from '../errors.ts';
import { isNpy, readNpy, readNpz, sizeOf, type NumberArray } from './numpy.ts';
import { isNumberArray, plain, readPickle } from './pickle.ts';
import { decodeText } from './text.ts';

/** Each is undefined if the name is missing, and throws a `UserError` if it holds something else. */
export interface NamedArrays {
  names: string[];
  numbers(name: string): NumberArray | undefined;
  texts(name: string): string[] | undefined;
}

/** The name of a file's array where that is all it holds. */
export const SOLE_ARRAY = 'arr_0';

type Entries = Map<string, () => unknown>;

function npyValue(bytes: Uint8Array): unknown {
  const value = readNpy(bytes);
  return value instanceof Uint8Array ? plain(readPickle(value)) : value;
}

function entriesOfValue(value: unknown): Entries {
  if (isNumberArray(value) || Array.isArray(value)) return new Map([[SOLE_ARRAY, () => value]]);
  if (typeof value !== 'object' || value === null) throw new Error('it holds neither a dictionary nor an array');
  const pairs: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return new Map(pairs.map(([name, each]) => [String(name), () => plain(each)]));
}

function entriesOf(bytes: Uint8Array, fileName: string): Entries {
  if (!bytes.length) throw new Error('it is empty');
  if (isNpy(bytes)) return entriesOfValue(npyValue(bytes));
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) {
    const arrays = [...readNpz(bytes)];
    if (!arrays.length)
      throw new Error('it is a zip file without NumPy arrays. Unpack it, or save it with numpy.savez');
    return new Map(arrays.map(([name, entry]) => [name, () => npyValue(entry)]));
  }
  const start = decodeText(bytes.subarray(0, 64)).text;
  if (start.startsWith('version https://git-lfs')) throw new Error('it is a Git LFS pointer, not the file itself');
  if (/\.json$/i.test(fileName) || /^\s*[[{]/.test(start)) return entriesOfValue(JSON.parse(decodeText(bytes).text));
  try {
    return entriesOfValue(plain(readPickle(bytes)));
  } catch (error) {
    throw new Error(`it is not a whole .npz, .npy, .pkl or JSON file (${messageOf(error)})`, { cause: error });
  }
}

/** From a number, an array, or lists of them that are all of one shape. */
function numberArrayOf(value: unknown): NumberArray | undefined {
  if (isNumberArray(value)) return value;
  if (typeof value === 'number' || typeof value === 'boolean') return { shape: [], data: Float64Array.of(+value) };
  if (!Array.isArray(value)) return undefined;
  const rows = value.map((row) => numberArrayOf(plain(row)));
  const inner = rows.at(0)?.shape ?? [];
  const data = new Float64Array(rows.length * sizeOf(inner));
  for (const [i, row] of rows.entries()) {
    if (row?.shape.join() !== inner.join()) return undefined;
    data.set(row.data, i * sizeOf(inner));
  }
  return { shape: [rows.length, ...inner], data };
}

export function readNamedArrays(bytes: Uint8Array, fileName: string): NamedArrays {
  function unlessDamaged<Value>(step: () => Value): Value {
    try {
      return step();
    } catch (error) {
      throw new UserError(`${fileName} cannot be read: ${messageOf(error).replace(/\.$/, '')}.`, { cause: error });
    }
  }
  const entries = unlessDamaged(() => entriesOf(bytes, fileName));
  const read = <Value>(name: string, convert: (value: unknown) => Value): Value | undefined => {
    const entry = entries.get(name);
    return unlessDamaged(() => {
      const value = entry ? entry() : null;
      return value === null ? undefined : convert(value);
    });
  };
  return {
    names: [...entries.keys()],
    numbers: (name) =>
      read(name, (value) => {
        const array = numberArrayOf(value);
        if (!array) throw new Error(`"${name}" is not a regular array of numbers`);
        const { data } = array;
        for (let at = 0; at < data.length; at++)
          if (!Number.isFinite(data[at])) throw new Error(`"${name}" holds a value that is not a finite number`);
        return array;
      }),
    texts: (name) =>
      read(name, (value) => {
        const list: unknown[] = Array.isArray(value) ? value : [value];
        if (!list.every((each) => typeof each === 'string')) throw new Error(`"${name}" is not text`);
        return list;
      }),
  };
}
