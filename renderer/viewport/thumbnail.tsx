import { useEffect, useRef, type ReactElement } from 'react';
import type { Asset } from '../../app/asset/schema.ts';
import { Photographer } from './photographer.ts';
import { loadPictures } from './pictures.ts';

const PIXELS = 300;

/** One for all thumbnails, since browsers allow only a few WebGL contexts. */
let photographer: Photographer | undefined;

export function Thumbnail({ asset }: { asset: Asset }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let wanted = true;
    const timer = setTimeout(async () => {
      await loadPictures(asset);
      const context = wanted ? canvas.current?.getContext('2d') : null;
      context?.clearRect(0, 0, PIXELS, PIXELS);
      context?.drawImage((photographer ??= new Photographer(PIXELS)).shoot(asset), 0, 0);
    });
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [asset]);
  return <canvas ref={canvas} width={PIXELS} height={PIXELS} />;
}
