import type { JointValues } from '../../app/asset/kinematics.ts';
import type { Asset } from '../../app/asset/schema.ts';
import type { VIEW_COMMANDS } from '../../app/commands/view.ts';
import { hasDocument, type Actions } from '../store/action.ts';
import { currentAsset } from '../store/document.ts';
import { glideToPose, requestFraming } from '../store/view.ts';
import { openPose } from './open-pose.ts';

const posing = (poseOf: (asset: Asset) => JointValues) => (): void => {
  const asset = currentAsset();
  if (asset) glideToPose(asset, poseOf(asset));
};

export const VIEW_ACTIONS: Actions<typeof VIEW_COMMANDS> = {
  openAll: { run: posing(openPose), needs: [hasDocument] },
  closeAll: { run: posing(() => ({})), needs: [hasDocument] },
  frame: { run: requestFraming, needs: [hasDocument] },
};
