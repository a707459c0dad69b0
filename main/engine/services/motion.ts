import type { Asset } from '../../../app/asset/schema.ts';
import { validAsset } from '../../../app/asset/validate.ts';
import type { Retargeted } from '../../../app/skinning/retarget.ts';
import { readBytes } from '../read-files.ts';
import { validPath, type Service } from './service.ts';

export interface MotionApi {
  /** A BVH file's motion as a clip for the asset's skeleton. */
  readMotion(path: string, asset: Asset): Promise<Retargeted>;
}

export const motionService: Service<MotionApi> = () => ({
  async readMotion(path, asset) {
    const { readBvh } = await import('../../../app/formats/bvh-reader.ts');
    const { retarget } = await import('../../../app/skinning/retarget.ts');
    const file = validPath(path);
    return retarget(readBvh(await readBytes(file), file), validAsset(asset));
  },
});
