import type { Asset } from '../asset/schema.ts';

export interface ObjectRequest {
  /** Left out: the category of `from`, or else the structure model's choice. */
  category?: string;
  /** A whole number from 0 to 2³² - 1. */
  seed: number;
  /** What is wanted, in words. */
  prompt?: string;
  /** An asset to start from. Its name, its frame and the names of the parts and joints that stay are kept. */
  from?: Asset;
  /**
   * What stays of `from`. "locks": the locked fields, and parts with no lock are replaced. "structure" (the default):
   * every part, box and joint, and only the shapes that are not locked are new.
   */
  keep?: 'locks' | 'structure';
  /** Keeps the materials, handles and panels that `from` was generated with, in place of choosing them anew. */
  keepStyle?: boolean;
}

export interface Progress {
  /** A few words for the user, such as "Shaping parts". */
  stage: string;
  /** From 0 to 1. */
  fraction: number;
}

export interface JobControl {
  /** Throws to cancel. Long work calls it between steps. */
  signal?: { throwIfAborted(): void };
  onProgress?: (progress: Progress) => void;
}
