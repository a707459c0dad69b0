// Loaded with the shell, so each action imports its code when it runs.
import type { VESSEL_COMMANDS } from '../../app/commands/vessel.ts';
import { when, type Actions } from '../store/action.ts';
import { assetOf, useDocument } from '../store/document.ts';
import { inWorkspace } from '../store/workspace.ts';
import { isVessel, useDraft, useVesselView } from './draft.ts';

const here = inWorkspace('vessel');
const open = when(useDocument, (state) => isVessel(assetOf(state)));
const changed = when(useDocument, ({ history: { past, present } }) =>
  isVessel(past.findLast(({ value }) => value?.volumes !== present?.volumes)?.value),
);
const hasTissues = when(useDraft, ({ tissues }) => tissues.length > 0);

const drawing = () => import('./drawing.ts');

export const VESSEL_ACTIONS: Actions<typeof VESSEL_COMMANDS> = {
  generateVessel: { run: async () => (await drawing()).generateVessel(), needs: [here] },
  editVessel: { run: async () => (await drawing()).editVessel(), needs: [here, open, hasTissues] },
  anotherVessel: {
    run: async () => (await drawing()).drawAnother(),
    needs: [here, when(useDraft, ({ mode, tissues }) => mode === 'new' || tissues.length > 0)],
  },
  vesselCutaway: {
    run: () => useVesselView.setState(({ cutaway }) => ({ cutaway: !cutaway })),
    needs: [here, open],
    checked: when(useVesselView, ({ cutaway }) => cutaway),
  },
  vesselBefore: {
    run: () => useVesselView.setState(({ compare }) => ({ compare: compare === 'before' ? 'after' : 'before' })),
    needs: [here, open, changed],
    checked: when(useVesselView, ({ compare }) => compare === 'before'),
  },
};
