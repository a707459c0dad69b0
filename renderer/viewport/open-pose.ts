import { openValue, restValue, type JointValues } from '../../app/asset/kinematics.ts';
import type { Asset, Part } from '../../app/asset/schema.ts';

const TOP_DRAWER_SHARE = 0.3;

const slidesOut = ({ joint }: Part): boolean => joint.type === 'prismatic' && Math.abs(joint.axis[2]) < 0.5;

function isAbove({ box: upper }: Part, { box: lower }: Part): boolean {
  const sideBySide = Math.abs(upper.position[0] - lower.position[0]) > 0.45 * (upper.size[0] + lower.size[0]);
  return !sideBySide && upper.position[2] > lower.position[2] + lower.size[2] / 2;
}

/** Doors and lids at their limits, and each stack of drawers pulled out like stairs, so that every one shows. */
export function openPose(asset: Asset): JointValues {
  const drawers = asset.parts.filter(slidesOut);
  const shareOf = (part: Part): number => {
    if (part.joint.type === 'continuous') return 0.25;
    if (!slidesOut(part)) return 1;
    const above = drawers.filter((other) => isAbove(other, part)).length;
    const below = drawers.filter((other) => isAbove(part, other)).length;
    return 1 - ((1 - TOP_DRAWER_SHARE) * below) / Math.max(above + below, 2);
  };
  return Object.fromEntries(
    asset.parts.map((part) => {
      const rest = restValue(part.joint);
      return [part.id, rest + shareOf(part) * (openValue(part.joint) - rest)];
    }),
  );
}
