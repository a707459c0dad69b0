import './volumes.css';
import { FlipHorizontal2 } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Bounds } from '../../app/geometry/bounds.ts';
import { vec3, type Axis, type Vec3 } from '../../app/geometry/vector.ts';
import { OneOf } from '../shell/form.tsx';

/** A plane through `point`, which the slice views share. See `axisCut`. */
export interface Cutting {
  /** Null: nothing is cut away. */
  axis: Axis | null;
  flipped: boolean;
  point: Vec3;
}

const PLANES = [
  [null, 'Whole'],
  [1, 'Front'],
  [0, 'Side'],
  [2, 'Top'],
] as const;
const STEPS = 400;

interface Props {
  bounds: Bounds;
  cutting: Cutting;
  onChange(cutting: Cutting): void;
}

/** Floats over the viewport. */
export function CutBar({ bounds: { low, high }, cutting, onChange }: Props): ReactElement {
  const { axis, flipped, point } = cutting;
  const along = axis ?? 2;
  const slide = (step: number): Vec3 =>
    vec3((k) => (k === along ? low[k] + ((high[k] - low[k]) * step) / STEPS : point[k]));
  return (
    <div className="floating cut-bar" role="group" aria-label="Cutaway">
      <OneOf<Axis | null>
        label="Cut"
        value={axis}
        options={PLANES}
        onChange={(chosen) => onChange({ ...cutting, axis: chosen })}
      />
      <input
        type="range"
        aria-label="Place of the cut"
        disabled={axis === null}
        max={STEPS}
        value={Math.round((STEPS * (point[along] - low[along])) / (high[along] - low[along]))}
        onChange={(event) => onChange({ ...cutting, point: slide(event.target.valueAsNumber) })}
      />
      <button
        className="button quiet icon"
        aria-label="Keep the other side"
        title="Keep the other side"
        aria-pressed={flipped}
        disabled={axis === null}
        onClick={() => onChange({ ...cutting, flipped: !flipped })}
      >
        <FlipHorizontal2 size={15} />
      </button>
    </div>
  );
}
