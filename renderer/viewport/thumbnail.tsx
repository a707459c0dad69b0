import { useEffect, useRef, type ReactElement } from 'react';
import type { Asset } from '../../app/asset/schema.ts';
import { takingTurns } from '../../app/in-turn.ts';
import { Photographer } from './photographer.ts';
import { loadPictures } from './pictures.ts';

const PIXELS = 300;

/** One for all thumbnails, since browsers allow only a few WebGL contexts. */
let photographer: Photographer | undefined;
const inTurn = takingTurns();

export function Thumbnail({ asset }: { asset: Asset }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let wanted = true;
    void inTurn(async () => {
      await loadPictures(asset);
      const start = performance.now();
      const context = wanted ? canvas.current?.getContext('2d') : null;
      context?.clearRect(0, 0, PIXELS, PIXELS);
      context?.drawImage((photographer ??= new Photographer(PIXELS)).shoot(asset), 0, 0);
      // Without a GPU, pictures taken back to back would leave no time for a click on Cancel.
      await new Promise((resolve) => setTimeout(resolve, performance.now() - start));
    });
    return () => {
      wanted = false;
    };
  }, [asset]);
  return <canvas ref={canvas} width={PIXELS} height={PIXELS} />;
}
