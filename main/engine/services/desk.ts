// What the studio needs of the machine, beyond importing and exporting.
import { isProjectPath } from '../../../app/asset/project-path.ts';
import type { Asset } from '../../../app/asset/schema.ts';
import { validAsset } from '../../../app/asset/validate.ts';
import { UserError } from '../../../app/errors.ts';
import { listFolder } from '../read-files.ts';
import { listSamples, type Sample } from '../samples.ts';
import { writeFileAtomically } from '../write-file.ts';
import { recoveryService, type RecoveryApi } from './recovery.ts';
import { validPath, type Service } from './service.ts';
import { settingsService, type SettingsApi } from './settings.ts';
import { uploadService, type UploadApi } from './uploads.ts';

export type { Sample };
export type * from './recovery.ts';
export type * from './settings.ts';

export interface FolderListing {
  path: string;
  parent: string | null;
  entries: { name: string; path: string; folder: boolean }[];
}

export interface DeskApi extends RecoveryApi, SettingsApi, UploadApi {
  /** `path` must end in `.arthron`. */
  save(asset: Asset, path: string): Promise<void>;
  /** For the page's own file dialog, where there is no native one. With no path, the working folder. */
  listFolder(path?: string): Promise<FolderListing>;
  samples(): Promise<Sample[]>;
}

export const deskService: Service<DeskApi> = (context) => ({
  ...recoveryService(context),
  ...settingsService(context),
  ...uploadService(context),
  samples: listSamples,

  async save(asset, path) {
    const target = validPath(path);
    // Or saving an opened URDF would put a project in its place.
    if (!isProjectPath(target)) throw new UserError(`Cannot save ${target}: a project's name ends in .arthron.`);
    const { writeProject } = await import('../../../app/asset/project.ts');
    await writeFileAtomically(target, writeProject(validAsset(asset)));
  },

  listFolder: async (path) => listFolder(path ? validPath(path) : undefined),
});
