import type { ReactElement } from 'react';
import { useGallery } from '../objects/gallery.ts';
import { useModels } from '../store/engine.ts';
import { CommandButton } from './command-button.tsx';

/** Covers the stage while no document is open. */
export function Welcome(): ReactElement {
  const generating = useGallery((gallery) => gallery.run !== null);
  const hasModels = useModels((models) => models.error === null);
  return (
    <div className="blank overlay">
      <h1>{generating ? 'Drawing the first candidate…' : 'Make something with joints'}</h1>
      {!generating && (
        <>
          <p>{hasModels ? 'Pick a category on the left, or open' : 'Open'} a project or a URDF file.</p>
          <CommandButton id="open" look="plain">
            Open a file…
          </CommandButton>
        </>
      )}
    </div>
  );
}
