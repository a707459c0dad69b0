import { useMemo, type ReactElement } from 'react';
import { hasMovedOn } from '../../../app/tissues/posed-skin.ts';
import { useAsset } from '../../store/document.ts';
import { useSkinOpacity } from '../../viewport/looks.ts';
import { LayerScene } from '../../volumes/layer-scene.tsx';
import { axisCut, type Layer } from '../../volumes/layers.ts';
import { useShownTissues, useTissues } from './store.ts';

function Layers({ layers }: { layers: Layer[] }): ReactElement {
  useSkinOpacity(0);
  const { opacities, cutting } = useTissues();
  const { axis, flipped, point } = cutting;
  const place = axis === null ? 0 : point[axis];
  const cut = useMemo(
    () => (axis === null ? undefined : axisCut(axis, [place, place, place], flipped)),
    [axis, place, flipped],
  );
  return <LayerScene {...{ layers, opacities, cut }} />;
}

export default function TissueScene(): ReactElement | null {
  const [asset, shown, showing] = [useAsset(), useShownTissues(), useTissues((state) => state.showing)];
  return showing && shown && asset && !hasMovedOn(asset) ? <Layers layers={shown.layers} /> : null;
}
