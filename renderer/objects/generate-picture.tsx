import { lazy, Suspense, type ReactElement } from 'react';
import { useSelectedPart } from '../store/document.ts';
import { generate, useGallery } from './gallery.ts';
import { regenerateSelection } from './regenerate.ts';

const PictureDialog = lazy(async () => ({ default: (await import('./picture/picture-dialog.tsx')).PictureDialog }));

const close = (): void => useGallery.setState({ sketching: null });

export function PictureRequest(): ReactElement {
  const sketching = useGallery((gallery) => gallery.sketching);
  const size = useSelectedPart()?.box.size;
  return (
    <Suspense>
      {sketching === 'drawing' && (
        <PictureDialog
          kind="drawing"
          onClose={close}
          onUse={(reading, picture) => {
            // The drawing says best what it is, unless the prompt does.
            useGallery.setState({ sketching: null, category: null, drawing: { reading, picture } });
            void generate();
          }}
        />
      )}
      {sketching === 'silhouette' && (
        <PictureDialog
          kind="silhouette"
          aspect={size && size[0] / size[2]}
          onClose={close}
          onUse={(silhouette) => {
            close();
            void regenerateSelection('structure', silhouette);
          }}
        />
      )}
    </Suspense>
  );
}
