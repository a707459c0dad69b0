import type { GENERATE_COMMANDS } from '../../app/commands/generate.ts';
import { hasDocument, hasModels, when, type Actions } from '../store/action.ts';
import { useView } from '../store/view.ts';
import { generate, generateSimilar, useGallery } from './gallery.ts';
import { regenerate, regenerateSelection } from './regenerate.ts';

const onAsset = [hasDocument, hasModels];
const onParts = [...onAsset, when(useView, ({ selection }) => selection.length > 0)];

export const GENERATE_ACTIONS: Actions<typeof GENERATE_COMMANDS> = {
  generate: { run: () => generate(), needs: [hasModels] },
  generateFromDrawing: { run: () => useGallery.setState({ sketching: 'drawing' }), needs: [hasModels] },
  moreLikeThis: { run: generateSimilar, needs: onAsset },
  regenerateShapes: { run: () => regenerate('structure'), needs: onAsset },
  regenerateUnlocked: { run: () => regenerate('locks'), needs: onAsset },
  reshapePart: { run: () => regenerateSelection('structure'), needs: onParts },
  shapeFromSilhouette: { run: () => useGallery.setState({ sketching: 'silhouette' }), needs: onParts },
  placePart: { run: () => regenerateSelection('locks'), needs: onParts },
};
