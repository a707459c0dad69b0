import type { Teacher } from '../draft.ts';
import { storageBox } from './box.ts';
import { dishwasher } from './dishwasher.ts';
import { door } from './door.ts';
import { foldingChair } from './folding-chair.ts';
import { officeChair } from './office-chair.ts';
import { safe } from './safe.ts';
import { toilet } from './toilet.ts';
import { washingMachine } from './washing-machine.ts';
import { window } from './window.ts';

export const HOUSEHOLD: Record<string, Teacher> = {
  dishwasher,
  'washing-machine': washingMachine,
  safe,
  box: storageBox,
  door,
  window,
  toilet,
  'folding-chair': foldingChair,
  'office-chair': officeChair,
};
