// What a batch can be made from. A workspace joins the dialog by adding to `SOURCES`.
import type { ReactElement } from 'react';
import type { Subject } from '../../app/asset/subject.ts';
import type { BatchOrder, BatchSubject } from '../../main/engine/api.ts';
import { VESSEL_SOURCES } from '../vessels/batch-sources.tsx';
import { OBJECT_SOURCES } from './object-sources.tsx';

export type Wanted = BatchSubject & Pick<BatchOrder, 'categories' | 'sources'>;

export interface Source {
  name: string;
  /** Decides the formats on offer. Left out: an object. */
  subject?: Subject;
  Fields: () => ReactElement;
  /** What the fields ask for, or a sentence on what is missing. */
  useWanted: () => Wanted | string;
}

export const SOURCES: Source[] = [...OBJECT_SOURCES, ...VESSEL_SOURCES];
