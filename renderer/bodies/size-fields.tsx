import { useMemo, useRef, type ReactElement } from 'react';
import type { Asset } from '../../app/asset/schema.ts';
import { reshape } from '../../app/bodies/body-asset.ts';
import { figureOf } from '../../app/bodies/measuring/figure.ts';
import { describeMiss, fitBody, toleranceOf } from '../../app/bodies/measuring/fit.ts';
import { standardValue } from '../../app/bodies/measuring/measure.ts';
import { checkTarget } from '../../app/bodies/measuring/targets.ts';
import type { BodyModel } from '../../app/bodies/model.ts';
import { UserError } from '../../app/errors.ts';
import { KILOGRAMS, LENGTHS, type Unit } from '../../app/units.ts';
import { NumberField } from '../shell/fields.tsx';
import { edit } from '../store/document.ts';
import { dismiss, notify } from '../store/notices.ts';
import { useSettings } from '../store/settings.ts';

const MASS: Unit = { ...KILOGRAMS, decimals: 1, step: 1 };
const UNMET = 'Not quite met';

/** Undefined where the model's bones are not a human's. */
function sizeOf(asset: Asset): { height: number; mass: number } | undefined {
  try {
    const figure = figureOf(asset);
    return { height: standardValue(figure, 'height'), mass: standardValue(figure, 'mass') };
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** The body's height and mass. Typing one fits the body to it. */
export function SizeFields({ asset, model }: { asset: Asset; model: BodyModel }): ReactElement | null {
  const imperial = useSettings(({ units }) => units === 'in');
  const length: Unit = { ...(imperial ? LENGTHS.in : LENGTHS.cm), decimals: 1, step: 1 };
  const size = useMemo(() => sizeOf(asset), [asset]);
  const typedMass = useRef(NaN);
  if (!size) return null;

  const fit = (id: 'height' | 'mass', value: number): void => {
    // A mass that was typed holds when the height is typed next. Otherwise the build holds.
    const held = Math.abs(size.mass - typedMass.current) < toleranceOf('mass') && { mass: typedMass.current };
    dismiss(UNMET);
    edit(`Set ${id}`, (before) => {
      checkTarget(id, value, id === 'mass' ? MASS : length);
      const { shape, unmet } = fitBody(model, before.body?.shape ?? {}, { ...held, [id]: value });
      if (unmet.length)
        notify({ tone: 'warning', title: UNMET, lines: unmet.map((miss) => describeMiss(miss, length)) });
      if (id === 'mass') typedMass.current = value;
      return reshape(before, model, shape);
    });
  };

  return (
    <div className="columns">
      <NumberField
        label="Body height"
        prefix="Height"
        suffix={length.symbol}
        unit={length}
        value={size.height}
        onCommit={(value) => fit('height', value)}
      />
      <NumberField
        label="Body mass"
        prefix="Mass"
        suffix="kg"
        unit={MASS}
        value={size.mass}
        onCommit={(value) => fit('mass', value)}
      />
    </div>
  );
}
