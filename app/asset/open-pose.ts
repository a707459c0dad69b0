import { jointMotion, openValue, restValue, subtreeOf, type JointValues } from './kinematics.ts';
import type { Asset, Part } from './schema.ts';
import { boundsAround, boundsOfBox, gapsBetween, near, sizeOf, unionOf, type Bounds } from '../geometry/bounds.ts';
import { add, clamp, compose, DEGREE, mainAxis, scale, subtract } from '../geometry/vector.ts';

const TOP_DRAWER_SHARE = 0.3;
/** How far a door opens beside a drawer, and beside another door. */
const [SQUARE_SWING, HEMMED_SWING] = [90 * DEGREE, 80 * DEGREE];
/** Metres: what a drawer leaves between itself and a door in its way, and an overlap too slight to see. */
const [CLEARANCE, GRAZE] = [0.01, 0.001];

const slidesOut = ({ joint }: Part): boolean => joint.type === 'prismatic' && Math.abs(joint.axis[2]) < 0.5;

function isAbove({ box: upper }: Part, { box: lower }: Part): boolean {
  const sideBySide = Math.abs(upper.position[0] - lower.position[0]) > 0.45 * (upper.size[0] + lower.size[0]);
  return !sideBySide && upper.position[2] > lower.position[2] + lower.size[2] / 2;
}

/** The moving parts just past an upright door's hinge, which it would swing into. */
function hemmersOf(door: Part, parts: Part[]): Part[] {
  const { joint, box } = door;
  if (joint.type !== 'revolute' || Math.abs(joint.axis[2]) < 0.9) return [];
  const reach = boundsOfBox(box, box.size);
  const past = add(joint.pivot, scale(subtract(joint.pivot, box.position), 0.3));
  const beside = boundsAround([past[0], past[1], box.position[2]], [0, 0, 0.9 * sizeOf(reach)[2]]);
  return parts.filter(
    (other) =>
      other !== door && other.joint.type !== 'fixed' && near(boundsOfBox(other.box, other.box.size), beside, 0.02),
  );
}

/** Round each solid of a door and of what hangs from it, at a share of its swing. */
function piecesOf(asset: Asset, door: Part, share: number): Bounds[] {
  const [motion, ids] = [jointMotion(door.joint, share * openValue(door.joint)), subtreeOf(asset, door.id)];
  return asset.parts.flatMap(({ id, box, visuals }) =>
    (ids.has(id) ? visuals : []).map(({ geometry, ...pose }) =>
      geometry.kind === 'mesh'
        ? boundsOfBox(compose(motion, box), box.size)
        : boundsOfBox(compose(compose(motion, box), pose), geometry.size),
    ),
  );
}

/** The share of its travel that a drawer has before it meets any of these. */
function roomFor({ box, joint }: Part, obstacles: Bounds[]): number {
  const [closed, shift] = [boundsOfBox(box, box.size), scale(joint.axis, openValue(joint))];
  const path = unionOf([closed, { low: add(closed.low, shift), high: add(closed.high, shift) }]);
  const gaps = obstacles
    .filter((each) => near(path, each, -GRAZE))
    .map((each) => gapsBetween(closed, each)[mainAxis(shift)]);
  return clamp((Math.min(...gaps) - CLEARANCE) / Math.abs(openValue(joint)), 0, 1);
}

/**
 * Doors and lids as wide as they go beside each other, and each stack of drawers pulled out like stairs, so that every
 * one shows. A drawer gives way to a door that stands square.
 */
export function openPose(asset: Asset): JointValues {
  // A creature's pose is its stance.
  if (asset.skins?.length || asset.stance) return {};
  const drawers = asset.parts.filter(slidesOut);
  const hemmed = new Map<Part, number>();
  for (const door of asset.parts) {
    const hemmers = hemmersOf(door, asset.parts);
    const swing = hemmers.some(({ joint }) => joint.type === 'revolute') ? HEMMED_SWING : SQUARE_SWING;
    if (hemmers.length > 0) hemmed.set(door, Math.min(1, swing / Math.abs(openValue(door.joint))));
  }
  const obstacles = [...hemmed].flatMap(([door, share]) => piecesOf(asset, door, share));
  const shareOf = (part: Part): number => {
    if (part.joint.type === 'continuous') return 0.25;
    if (!slidesOut(part)) return hemmed.get(part) ?? 1;
    const above = drawers.filter((other) => isAbove(other, part)).length;
    const below = drawers.filter((other) => isAbove(part, other)).length;
    return Math.min(1 - ((1 - TOP_DRAWER_SHARE) * below) / Math.max(above + below, 2), roomFor(part, obstacles));
  };
  return Object.fromEntries(
    asset.parts.map((part) => {
      const rest = restValue(part.joint);
      return [part.id, rest + shareOf(part) * (openValue(part.joint) - rest)];
    }),
  );
}
