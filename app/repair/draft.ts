// An asset while it is being repaired, with the record of what was done to it.
import type { Asset, Collider, Joint, Part } from '../asset/schema.ts';
import { sizeOf } from '../geometry/bounds.ts';
import { clamp } from '../geometry/vector.ts';
import type { JobControl } from '../objects/request.ts';
import { Extents } from '../physics/extent.ts';
import { slackOf, widestGapOf } from '../physics/subject.ts';
import type { Change, ChangeKind, RepairOptions } from './change.ts';

/** The longest that repair keeps the event loop waiting, where it can help it. */
const TURN_MS = 40;

export class Draft {
  asset: Asset;
  changes: Change[] = [];
  /** The asset's longest side. */
  readonly size: number;
  /** How far a new collider may stray from the visuals. */
  readonly tolerance: number;
  /** How far the check lets visuals reach beyond colliders. */
  readonly slack: number;
  /** Colliders this near each other count as joined, with a margin on what the check allows. */
  readonly gap: number;
  /** The rods that repair has added. Carving spares them. */
  readonly bridges = new Set<Collider>();
  /** By part id, over all rounds: the parts that it gave way to, the deepest overlap, and its colliders before. */
  readonly carvings = new Map<string, { rivals: string[]; depth: number; count: number }>();
  private readonly allowed?: Set<string>;
  private readonly control: JobControl;
  private fraction = 0;
  private lastTurn = 0;

  constructor(asset: Asset, { parts }: RepairOptions, control: JobControl) {
    this.asset = asset;
    this.size = Math.max(0.001, ...sizeOf(new Extents(asset).bounds(asset.parts)));
    this.tolerance = clamp(0.003 * this.size, 0.001, 0.05);
    this.slack = slackOf(this.size);
    this.gap = 0.95 * widestGapOf(this.size);
    this.allowed = parts && new Set(parts);
    this.control = control;
  }

  mayChange(part: Part): boolean {
    return this.allowed?.has(part.id) ?? true;
  }

  update({ id }: Part, fields: Partial<Part>): void {
    const parts = this.asset.parts.map((part) => (part.id === id ? { ...part, ...fields } : part));
    this.asset = { ...this.asset, parts };
  }

  updateJoint(part: Part, fields: Partial<Joint>): void {
    const current = this.asset.parts.find(({ id }) => id === part.id) ?? part;
    this.update(part, { joint: { ...current.joint, ...fields } });
  }

  report(kind: ChangeKind, parts: Part | Part[], message: string): void {
    this.changes = [...this.changes, { kind, parts: [parts].flat().map(({ id }) => id), message }];
  }

  /** In place of an earlier report of the same kind on the part. */
  restate(kind: ChangeKind, part: Part, message: string): void {
    this.changes = this.changes.filter((change) => change.kind !== kind || change.parts[0] !== part.id);
    this.report(kind, part, message);
  }

  /** Lets other work in, and throws if the job was cancelled. */
  readonly breathe = async (): Promise<void> => {
    if (Date.now() - this.lastTurn >= TURN_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.lastTurn = Date.now();
    }
    this.control.signal?.throwIfAborted();
  };

  /** Progress never runs backwards, though a later round repeats earlier stages. */
  async begin(stage: string, fraction: number): Promise<void> {
    this.fraction = Math.max(this.fraction, fraction);
    this.control.onProgress?.({ stage, fraction: this.fraction });
    await this.breathe();
  }
}
