import { openValue, restValue, type JointValues } from './kinematics.ts';
import type { Asset, Part } from './schema.ts';
import { boundsAround, boundsOfBox, near, sizeOf } from '../geometry/bounds.ts';
import { add, DEGREE, scale, subtract } from '../geometry/vector.ts';

const TOP_DRAWER_SHARE = 0.3;
const HEMMED_SWING = 80 * DEGREE;

const slidesOut = ({ joint }: Part): boolean => joint.type === 'prismatic' && Math.abs(joint.axis[2]) < 0.5;

function isAbove({ box: upper }: Part, { box: lower }: Part): boolean {
  const sideBySide = Math.abs(upper.position[0] - lower.position[0]) > 0.45 * (upper.size[0] + lower.size[0]);
  return !sideBySide && upper.position[2] > lower.position[2] + lower.size[2] / 2;
}

/** Whether an upright door has another door or a drawer just past its hinge, which it would swing into. */
function isHemmedIn(door: Part, parts: Part[]): boolean {
  const { joint, box } = door;
  if (joint.type !== 'revolute' || Math.abs(joint.axis[2]) < 0.9) return false;
  const reach = boundsOfBox(box, box.size);
  const past = add(joint.pivot, scale(subtract(joint.pivot, box.position), 0.3));
  const beside = boundsAround([past[0], past[1], box.position[2]], [0, 0, 0.9 * sizeOf(reach)[2]]);
  return parts.some(
    (other) =>
      other !== door && other.joint.type !== 'fixed' && near(boundsOfBox(other.box, other.box.size), beside, 0.02),
  );
}

/** Doors and lids as wide as they go beside each other, and each stack of drawers pulled out like stairs, so that every one shows. */
export function openPose(asset: Asset): JointValues {
  const drawers = asset.parts.filter(slidesOut);
  const shareOf = (part: Part): number => {
    if (part.joint.type === 'continuous') return 0.25;
    if (isHemmedIn(part, asset.parts)) return Math.min(1, HEMMED_SWING / Math.abs(openValue(part.joint)));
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
