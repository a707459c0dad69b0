// Typed access to a compiled model. The bindings leave its arrays untyped, and make a new view on every access.
import type { MjModel } from '@mujoco/mujoco';
import { vec3, type Pose, type Vec3 } from '../geometry/vector.ts';

type Field = keyof MjModel;

export class ModelTables {
  readonly model: MjModel;
  private readonly copies = new Map<Field, Float64Array>();

  constructor(model: MjModel) {
    this.model = model;
  }

  /** A copy, since a view dies when MuJoCo's memory grows. */
  all(field: Field): Float64Array {
    const copy = this.copies.get(field) ?? Float64Array.from(this.model[field] as ArrayLike<number>);
    this.copies.set(field, copy);
    return copy;
  }

  at(field: Field, index: number): number {
    return this.all(field)[index];
  }

  /** One of `count` equal rows. */
  row(field: Field, index: number, count: number): number[] {
    const width = this.all(field).length / count;
    return Array.from(this.all(field).subarray(width * index, width * (index + 1)));
  }

  vector(field: Field, index: number): Vec3 {
    return vec3((k) => this.at(field, 3 * index + k));
  }

  /** MuJoCo's quaternions have w first. */
  pose(positions: Field, rotations: Field, index: number): Pose {
    const [w, x, y, z] = this.all(rotations).subarray(4 * index, 4 * index + 4);
    return { position: this.vector(positions, index), rotation: [x, y, z, w] };
  }

  /** Empty where there is none. */
  text(addresses: Field, index: number, table: 'names' | 'paths' = 'names'): string {
    const [bytes, start] = [this.all(table), this.at(addresses, index)];
    return start < 0 ? '' : new TextDecoder().decode(Uint8Array.from(bytes.subarray(start, bytes.indexOf(0, start))));
  }
}

export const upTo = (count: number, first = 0): number[] => Array.from({ length: count }, (_, i) => first + i);
