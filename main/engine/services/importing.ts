import type { Asset } from '../../../app/asset/schema.ts';
import { openAsset } from '../read-files.ts';
import { validPath, type Service } from './service.ts';

export interface ImportingApi {
  /** Reads a project or a URDF. `sources` are the files read, meshes included. */
  open(path: string): Promise<{ asset: Asset; warnings: string[]; sources: string[] }>;
}

export const importingService: Service<ImportingApi> = () => ({ open: async (path) => openAsset(validPath(path)) });
