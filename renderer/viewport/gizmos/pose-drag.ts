// Dragging a part by a point on it: the joint takes the value that brings that point nearest to the pointer.
import { travelOf } from '../../../app/asset/kinematics.ts';
import type { Asset, Part } from '../../../app/asset/schema.ts';
import {
  add,
  clamp,
  cross,
  dot,
  invert,
  length,
  multiply,
  normalize,
  rotationAbout,
  subtract,
  transform,
  type Pose,
  type Vec3,
} from '../../../app/geometry/vector.ts';
import { ballMotion, motionOf, motionsOf, ownMotionOf, type Posture } from '../../../app/simulation/posture.ts';
import { pixelsBetween, type Lens, type Point } from '../lens.ts';
import { inPlane } from './tracking.ts';

const SAMPLES = 12;
/** How far a turning joint looks either way for a better value. Less than half a turn, so it never jumps across. */
const LOOK = 1;
/** A point whose whole path is shorter than this on screen is led by the pointer's height, over `LEVER` pixels. */
const [SHORTEST_PATH, LEVER] = [24, 200];

/** The part whose joint moves this one: itself or the nearest above that moves, or whatever that one follows. */
export function driverOf(asset: Asset, id: string): Part | undefined {
  const seen = new Set<Part>();
  for (let next: string | null = id; next !== null;) {
    const part = asset.parts.find((each) => each.id === next);
    if (!part || seen.has(part)) return undefined;
    seen.add(part);
    const { type, mimic } = part.joint;
    const [low, high] = travelOf(part.joint);
    if (type !== 'fixed' && mimic) next = mimic.source;
    else if (type === 'free' || low < high) return part;
    else next = part.parent;
  }
  return undefined;
}

/** Walks downhill from `from` in strides of `look`, then closes in. */
function descend(cost: (value: number) => number, from: number, look: number, [low, high]: number[]): number {
  let [best, least] = [from, cost(from)];
  for (let [reach, rounds] = [look, 0]; reach > 1e-3 * look && rounds < 30; rounds++) {
    const centre = best;
    for (let i = 1; i <= SAMPLES; i++) {
      const value = clamp(centre + ((i % 2 ? 1 : -1) * Math.ceil(i / 2) * 2 * reach) / SAMPLES, low, high);
      const each = cost(value);
      if (each < least - 1e-9) [best, least] = [value, each];
    }
    if (Math.abs(best - centre) < 0.99 * reach) reach /= SAMPLES / 2;
  }
  return best;
}

/** A free body follows the pointer across the screen, and a ball swings towards it. Both are in the parent's motion. */
function looseDrag({ joint }: Part, own: Pose, lens: Lens, grip: Vec3): (pointer: Point) => Pose {
  const track = inPlane(lens, grip, lens.direction([0, 0, 1]), lens.project(grip));
  if (joint.type === 'free') return (pointer) => ({ ...own, position: add(own.position, track(pointer)) });
  const from = subtract(grip, joint.pivot);
  return (pointer) => {
    const to = add(from, track(pointer));
    const normal = cross(from, to);
    if (length(normal) < 1e-12) return own;
    const swing = rotationAbout(normalize(normal), Math.atan2(length(normal), dot(from, to)));
    return ballMotion(joint, multiply(swing, own.rotation));
  };
}

/** `grip` is a point in the world on the part `id`. The result is the driver's value, or its whole motion. */
export function poseDrag(
  asset: Asset,
  posture: Posture,
  lens: Lens,
  driver: Part,
  id: string,
  grip: Vec3,
): (pointer: Point) => number | Pose {
  const motions = motionsOf(asset, posture);
  const { type } = driver.joint;
  if (type === 'ball' || type === 'free') {
    const above = motionOf(motions, driver.parent);
    return looseDrag(driver, ownMotionOf(motions, driver), lens.within(above), transform(invert(above), grip));
  }
  const atZero = transform(invert(motionOf(motions, id)), grip);
  const seenAt = (value: number): Point => {
    const moved = motionsOf(asset, { ...posture, values: { ...posture.values, [driver.id]: value } });
    return lens.project(transform(motionOf(moved, id), atZero));
  };
  const [low, high] = travelOf(driver.joint);
  const limits = type === 'continuous' ? [-Infinity, Infinity] : [low, high];
  const [first, start] = [posture.values[driver.id], lens.project(grip)];
  const headOn = [0, 0.29, 0.63, 1].every(
    (share) => pixelsBetween(seenAt(low + share * (high - low)), start) < SHORTEST_PATH,
  );
  const look = type === 'prismatic' ? high - low : LOOK;
  let value = first;
  return (pointer) => {
    if (headOn) value = clamp(first + ((pointer[1] - start[1]) * (high - low)) / LEVER, limits[0], limits[1]);
    else value = descend((each) => pixelsBetween(seenAt(each), pointer), value, look, limits);
    return type === 'continuous' ? Math.atan2(Math.sin(value), Math.cos(value)) : value;
  };
}
