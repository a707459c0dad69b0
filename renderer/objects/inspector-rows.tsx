import { Lock as Locked, LockOpen } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { setLocks } from '../../app/asset/edits.ts';
import type { Lock, Part } from '../../app/asset/schema.ts';
import { AXES, vec3, type Vec3 } from '../../app/geometry/vector.ts';
import { NumberField } from '../shell/fields.tsx';
import { edit } from '../store/document.ts';
import type { Unit } from './joint-kinds.ts';

interface Lockable {
  part: Part;
  fields: readonly Lock[];
}

export function LockToggle({ part, fields, what }: Lockable & { what: string }): ReactElement {
  const locked = fields.every((field) => part.locks.includes(field));
  const toggle = (): boolean =>
    edit(`${locked ? 'Unlock' : 'Lock'} ${what} of ${part.name}`, (asset) => setLocks(asset, part.id, fields, !locked));
  return (
    <button
      className="button quiet icon lock"
      aria-label={`Lock ${what}`}
      aria-pressed={locked}
      title={locked ? `Locked: regenerating keeps ${what}` : `Lock ${what}, so that regenerating keeps it`}
      onClick={toggle}
    >
      {locked ? <Locked size={13} /> : <LockOpen size={13} />}
    </button>
  );
}

interface RowProps {
  label: string;
  unit?: Unit;
  lock?: [Part, Lock];
  children: ReactNode;
}

export function Row({ label, unit, lock, children }: RowProps): ReactElement {
  return (
    <div className="row">
      <span className="row-label">
        {label} <small>{unit?.symbol}</small>
      </span>
      <div className="columns">{children}</div>
      {lock && <LockToggle part={lock[0]} fields={[lock[1]]} what={lock[1]} />}
    </div>
  );
}

interface VectorRowProps extends Omit<RowProps, 'children'> {
  value: Vec3;
  onCommit(value: Vec3): void;
}

export function VectorRow({ value, onCommit, ...row }: VectorRowProps): ReactElement {
  const size = row.unit?.size ?? 1;
  return (
    <Row {...row}>
      {AXES.map((axis) => (
        <NumberField
          key={axis}
          label={`${row.label} ${'XYZ'[axis]}`}
          prefix={'XYZ'[axis]}
          decimals={row.unit ? 1 : 3}
          value={value[axis] / size}
          onCommit={(typed) => onCommit(vec3((k) => (k === axis ? typed * size : value[k])))}
        />
      ))}
    </Row>
  );
}
