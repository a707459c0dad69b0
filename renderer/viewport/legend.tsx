import type { ReactElement } from 'react';
import { useAsset, useSelectedPart } from '../store/document.ts';
import { decimal } from './gizmos/handle.ts';
import { RAMP } from './heat.ts';
import { useLooks, type HeatMap } from './looks.ts';

export function Legend(): ReactElement | null {
  const [heat, asset, part] = [useLooks((looks) => looks.heat), useAsset(), useSelectedPart()];
  if (!heat || !asset?.skins?.length) return null;
  const weights: Omit<HeatMap, 'values'> = {
    title: part ? `Weight of ${part.name}` : 'Select a bone to see its weight',
    range: [0, 1],
  };
  const { title, range, format = (value: number) => decimal(value, 3) } = heat === 'weights' ? weights : heat;
  return (
    <figure className="floating heat-legend">
      <figcaption>{title}</figcaption>
      <div className="ramp" style={{ background: `linear-gradient(to right, ${RAMP.join()})` }} />
      <span>{format(range[0])}</span>
      <span>{format(range[1])}</span>
    </figure>
  );
}
