import type { Asset } from '../asset/schema.ts';
import type { Silhouette } from './silhouette.ts';
import type { FrontRectangle } from './sketch.ts';

export interface Drawing {
  /** Width over height. */
  aspect: number;
  fronts: { label: string; front: FrontRectangle }[];
}

export interface ObjectRequest {
  /** Left out: the category of `from`, or else the structure model's choice. */
  category?: string;
  /** A whole number from 0 to 2³² - 1. */
  seed: number;
  /** An asset to start from. Its name, its frame and the names of the parts and joints that stay are kept. */
  from?: Asset;
  /**
   * What stays of `from`. "locks": the locked fields, and parts with no lock are replaced. "structure" (the default):
   * every part, box and joint, and only the shapes that are not locked are new.
   */
  keep?: 'locks' | 'structure';
  /** Keeps the materials, handles and panels that `from` was generated with, in place of choosing them anew. */
  keepStyle?: boolean;
  /** The ids of the only parts of `from` that change: their shapes or, with "locks", all that is not locked. */
  only?: string[];
  /** With "locks": how far to stray from `from`, between 0 and 1. Left out, nothing but the locks guides the result. */
  strength?: number;
  /** Words such as "tall oak cabinet, 2 doors, 90 cm wide". `category` outranks a category named in them. */
  prompt?: string;
  /** The doors and drawers of a front view, as the drawing model reads them. */
  drawing?: Drawing;
  /** With `only`: how those parts should look from the front. */
  silhouette?: Silhouette;
}

export type { JobControl, Progress } from '../job.ts';
