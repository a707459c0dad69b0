import type { Asset } from '../asset/schema.ts';
import type { Fault } from '../physics/subject.ts';

export type ChangeKind = 'colliders' | 'carve' | 'bridge' | 'inertia' | 'dynamics' | 'limits';

export interface Change {
  kind: ChangeKind;
  /** The ids of the parts that changed. */
  parts: string[];
  /** One sentence for the user. */
  message: string;
}

export interface RepairOptions {
  /** The ids of the only parts that may change. Left out: all. */
  parts?: string[];
}

export interface RepairResult {
  /** The best result found, even if faults remain. */
  asset: Asset;
  changes: Change[];
  /** What is still wrong with `asset`. */
  faults: Fault[];
}
