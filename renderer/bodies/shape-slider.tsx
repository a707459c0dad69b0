import { memo, useEffect, useRef, type ReactElement } from 'react';
import type { Asset } from '../../app/asset/schema.ts';
import { reshape } from '../../app/bodies/body-asset.ts';
import { valueOf, type BodyModel, type Slider } from '../../app/bodies/model.ts';
import { clamp } from '../../app/geometry/vector.ts';
import { NumberField } from '../shell/fields.tsx';
import { beginDrag, edit, type Drag } from '../store/document.ts';

interface Props {
  model: BodyModel;
  slider: Slider;
  value: number;
}

const HINTS: Record<string, string | undefined> = {
  sex: 'From female (0) to male (1)',
  age: 'In years',
  proportions: 'From uncommon to idealised',
};

/** SMPL's sliders accept ten standard deviations, but a thumb that spanned them all would be too coarse. */
const USUAL_REACH = 4;

/** "Neck" stands in two groups, so the whole name says which is meant. */
function fullNameOf({ name, label, group }: Slider): string {
  return group === 'Build' ? label : name[0].toUpperCase() + name.slice(1).replaceAll('_', ' ');
}

export const ShapeSlider = memo(function ShapeSlider({ model, slider, value }: Props): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const drag = useRef<Drag>(null);
  const [name, isAge] = [fullNameOf(slider), slider.name === 'age'];
  const [label, step] = [`Change ${name.toLowerCase()}`, isAge ? 1 : 0.01];
  const [low, high] = isAge ? slider.range : slider.range.map((end) => clamp(end, -USUAL_REACH, USUAL_REACH));

  const changeTo =
    (wanted: number) =>
    (asset: Asset): Asset => {
      const [shape, next] = [asset.body?.shape ?? {}, clamp(wanted, ...slider.range)];
      return next === valueOf(shape, slider) ? asset : reshape(asset, model, { ...shape, [slider.name]: next });
    };

  useEffect(() => {
    const finish = (): void => {
      drag.current?.commit();
      drag.current = null;
    };
    // React's onChange is the input event. The browser's own comes when the thumb is let go, unless it is where it began.
    const listening = new AbortController();
    for (const type of ['change', 'pointerup', 'pointercancel', 'blur'])
      input.current?.addEventListener(type, finish, { signal: listening.signal });
    return () => {
      listening.abort();
      finish();
    };
  }, []);

  return (
    <div className="shape-slider" data-changed={value !== slider.initial}>
      <span
        className="ellipsis"
        title={`${HINTS[slider.name] ?? name}. Double-click to reset`}
        onDoubleClick={() => edit(label, changeTo(slider.initial))}
      >
        {slider.label}
      </span>
      <input
        ref={input}
        type="range"
        aria-label={name}
        min={low}
        max={high}
        step={step}
        value={value}
        onChange={({ target }) => (drag.current ??= beginDrag(label)).update(changeTo(target.valueAsNumber))}
      />
      <NumberField
        label={`${name} value`}
        value={value}
        unit={{ symbol: '', size: 1, decimals: isAge ? 1 : 2, step: isAge ? 1 : 0.05 }}
        onCommit={(typed) => edit(label, changeTo(typed))}
      />
    </div>
  );
});
