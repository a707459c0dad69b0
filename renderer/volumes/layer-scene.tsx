import { useThree } from '@react-three/fiber';
import { useEffect, useLayoutEffect, useMemo, type ReactElement } from 'react';
import { LayerModel } from './layer-model.ts';
import { opacityOf, type Cut, type Layer, type Opacities } from './layers.ts';

interface Props {
  /** From the outermost to the innermost. */
  layers: Layer[];
  opacities: Opacities;
  /** Keep the object while it is unchanged. */
  cut?: Cut;
  /** Keeps the rims of flat caps sharp, at three times the vertices. */
  creased?: boolean;
  /** The name of a layer that the cut leaves open, as a channel. */
  hollow?: string;
}

interface OneProps extends Pick<Props, 'cut' | 'creased' | 'hollow'> {
  layer: Layer;
  opacity: number;
  depth: number;
}

function OneLayer({
  layer: { name, surface, color },
  opacity,
  depth,
  cut,
  creased = false,
  hollow,
}: OneProps): ReactElement {
  const invalidate = useThree((three) => three.invalidate);
  const model = useMemo(() => new LayerModel(surface, creased, name === hollow), [surface, creased, name, hollow]);
  useEffect(() => () => model.release(), [model]);
  useLayoutEffect(() => {
    model.paint(color, opacity, depth);
    invalidate();
  }, [model, color, opacity, depth, invalidate]);
  useLayoutEffect(() => {
    model.cut(cut);
    invalidate();
    return () => invalidate();
  }, [model, cut, invalidate]);
  return <primitive object={model} />;
}

/** For the viewport's scene. Where the cut passes through a layer, its face is filled. */
export function LayerScene({ layers, opacities, ...shared }: Props): ReactElement {
  return (
    <>
      {layers.map((layer, depth) => {
        const opacity = opacityOf(opacities, layer.name);
        return opacity > 0 && <OneLayer key={layer.name} {...{ layer, opacity, depth }} {...shared} />;
      })}
    </>
  );
}
