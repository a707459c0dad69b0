// The engine as its three faces see it. Types only, so that the renderer can import this file.
import type { Asset } from '../../app/asset/schema.ts';
import type { ExportFormat } from '../../app/formats/export.ts';
import type { ObjectRequest, Progress } from '../../app/objects/request.ts';
import type { Fault } from '../../app/physics/check.ts';

export interface EngineInfo {
  categories: string[];
  /** The part labels that the models know. */
  labels: string[];
  /** The execution provider in use, and why no faster one is. */
  provider: { name: string; reason?: string };
}

export interface FolderListing {
  path: string;
  parent: string | null;
  entries: { name: string; path: string; folder: boolean }[];
}

/** One seed's outcome. A seed whose every draw failed gives a message and no asset. */
export type Candidate = { seed: number; asset: Asset } | { seed: number; error: string };

/** Calls reject with an Error whose message is fit to show. */
export interface EngineApi {
  /** Loads the models on first use. */
  info(): Promise<EngineInfo>;
  /** Draws `count` assets from consecutive seeds and sends each as an event. Resolves when done or cancelled. */
  generate(job: string, request: ObjectRequest, count: number): Promise<void>;
  cancel(job: string): Promise<void>;
  /** What would go wrong in a simulator. */
  check(asset: Asset): Promise<Fault[]>;
  /** Reads a project or a URDF. `sources` are the files read, meshes included. */
  open(path: string): Promise<{ asset: Asset; warnings: string[]; sources: string[] }>;
  /** `path` must end in `.arthron`. */
  save(asset: Asset, path: string): Promise<void>;
  /** Writes `folder/<name>/<name>.<ext>` for each format, and returns those paths. Refuses to change `sources`. */
  export(asset: Asset, formats: ExportFormat[], folder: string, sources?: string[]): Promise<string[]>;
  /** For the page's own file dialog, where there is no native one. With no path, the working folder. */
  listFolder(path?: string): Promise<FolderListing>;
}

export interface EngineEvents {
  /** `fraction` is that of the whole job. */
  progress(job: string, progress: Progress): void;
  candidate(job: string, candidate: Candidate): void;
}
