// The formats that hold only a skeleton and its weights. The page imports this, so their writers lie in rig-writers.ts.
import type { FormatDescription } from './format-description.ts';

const needs: FormatDescription['needs'] = { what: 'a skin', isIn: ({ skins }) => !!skins?.length };

export const RIG_FORMATS = {
  skel: { name: 'Skeleton text', use: 'as AnimSkelVolNet writes it', extension: 'skel.txt', subjects: ['rig'], needs },
  rignet: { name: 'RigNet text', use: 'joints and weights', extension: 'rig.txt', subjects: ['rig'], needs },
} satisfies Record<string, FormatDescription>;
