// The engine as its three faces see it. Types only, so that the renderer can import this file.
import type { Progress } from '../../app/objects/request.ts';
import type { BatchingApi, BatchUpdate } from './services/batching.ts';
import type { CheckingApi } from './services/checking.ts';
import type { DeskApi } from './services/desk.ts';
import type { ExportingApi } from './services/exporting.ts';
import type { Candidate, GeneratingApi } from './services/generating.ts';
import type { ImportingApi } from './services/importing.ts';
import type { PicturesApi } from './services/pictures.ts';

export type * from './services/batching.ts';
export type * from './services/checking.ts';
export type * from './services/desk.ts';
export type * from './services/exporting.ts';
export type * from './services/generating.ts';
export type * from './services/importing.ts';
export type * from './services/pictures.ts';

/** Calls reject with an Error whose message is fit to show. */
export interface EngineApi
  extends BatchingApi, CheckingApi, DeskApi, ExportingApi, GeneratingApi, ImportingApi, PicturesApi {
  cancel(job: string): Promise<void>;
}

export interface EngineEvents {
  /** `fraction` is that of the whole job. */
  progress(job: string, progress: Progress): void;
  candidate(job: string, candidate: Candidate): void;
  batch(job: string, update: BatchUpdate): void;
}

export interface EngineListener extends Pick<EngineEvents, 'progress'>, Partial<Pick<EngineEvents, 'batch'>> {
  /** The job waits for a promise, and fails with it. */
  candidate(job: string, candidate: Candidate): void | Promise<void>;
}
