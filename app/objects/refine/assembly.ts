// An object being refined: its parts' lumps, and the paths along which they pass each other.
import { jointMotion, openValue, restValue, travelOf } from '../../asset/kinematics.ts';
import { gapsBetween, near, sizeOf, unionOf } from '../../geometry/bounds.ts';
import { AXES, compose, DEGREE, invert, mainAxis, type Pose } from '../../geometry/vector.ts';
import type { Layout, LayoutPart, Motion } from '../layout.ts';
import { meets, stagedBounds, type Lump, type Stage } from './lump.ts';

export interface Member extends Omit<LayoutPart, 'tilt'> {
  lumps: Lump[];
  /** Turns the part from its axis-aligned box to where it really is. */
  tilt: Pose;
}

/** The stages that one part goes through in the frame of another. */
export interface Passage {
  moved: Member;
  still: Member;
  stages: Stage[];
}

/** Lumps closer than this are in each other's way. */
const CONTACT = 0.0001;

/** Every 5°, and finer at first, where a door's far corner passes closest to its neighbour. */
function hingeStops(joint: Motion, [low, high]: [number, number]): number[] {
  const steps = Math.min(
    Math.max(Math.ceil((high - low) / (5 * DEGREE) - 1e-6), 1),
    joint.type === 'continuous' ? 25 : 72,
  );
  const early = [-3, -1.5, 1.5, 3].map((degrees) => degrees * DEGREE).filter((angle) => angle > low && angle < high);
  return [...early, ...Array.from({ length: steps + 1 }, (_, step) => low + ((high - low) * step) / steps)];
}

export class Assembly {
  readonly members: Member[];

  constructor(layout: Layout, lumps: Lump[][], tilts: Pose[]) {
    this.members = layout.parts.map((part, i) => ({
      ...part,
      joint: { ...part.joint },
      lumps: lumps[i],
      tilt: tilts[i],
    }));
  }

  /** A part and its ancestors, from the root down. */
  private chain(member: Member): Member[] {
    return member.parent < 0 ? [member] : [...this.chain(this.members[member.parent]), member];
  }

  /** The pose of one part in another's frame. Joints that `valueOf` has no value for are at rest. */
  relative(moved: Member, still: Member, valueOf?: (member: Member) => number | undefined): Pose {
    const poseOf = (member: Member): Pose =>
      this.chain(member).reduceRight(
        (pose, link) => compose(jointMotion(link.joint, valueOf?.(link) ?? restValue(link.joint)), pose),
        member.tilt,
      );
    return compose(invert(poseOf(still)), poseOf(moved));
  }

  /** Whether a sliding part is shut in behind a hinged one, as a rack is behind an oven's door. */
  private isShutIn(slider: Member): boolean {
    const { joint, bounds } = slider;
    if (joint.type !== 'prismatic') return false;
    const path = stagedBounds(
      bounds,
      joint.range.map((value) => jointMotion(joint, value)),
    );
    const [along, size] = [mainAxis(joint.axis), sizeOf(bounds)];
    return this.members.some((door) => {
      if (door.joint.type !== 'revolute' || this.chain(slider).includes(door) || this.chain(door).includes(slider))
        return false;
      const gaps = gapsBetween(path, door.bounds);
      return AXES.every((k) => -gaps[k] > (k === along ? 0 : 0.3 * size[k]));
    });
  }

  /** What passes what while one joint goes through a range. A part that is shut in moves with all hinges open. */
  passagesOf(mover: Member, range = travelOf(mover.joint)): Passage[] {
    const shutIn = this.isShutIn(mover);
    const stops = mover.joint.type === 'prismatic' ? [range] : hingeStops(mover.joint, range).map((angle) => [angle]);
    const carried = this.members.filter((member) => this.chain(member).includes(mover));
    const others = this.members.filter((member) => !carried.includes(member));
    const at = (value: number) => (member: Member) =>
      member === mover ? value : shutIn && member.joint.type === 'revolute' ? openValue(member.joint) : undefined;
    return carried.flatMap((moved) =>
      others.flatMap((still) => {
        const stages = stops.map((values) => values.map((value) => this.relative(moved, still, at(value))));
        return [{ moved, still, stages: shutIn ? [...stages, [this.relative(moved, still)]] : stages }];
      }),
    );
  }

  get movers(): Member[] {
    return this.members.filter((member) => member.joint.type !== 'fixed');
  }
}

export const collide = (moved: Lump, stages: Stage[], still: Lump, margin = CONTACT): boolean =>
  stages.some((stage) => meets(moved, stage, still, margin));

/** The pairs of lumps that get in each other's way. */
export function clashes(
  { moved, still, stages }: Passage,
  movedLumps = moved.lumps,
  stillLumps = still.lumps,
): [Lump, Lump][] {
  const [whole, obstacle] = [movedLumps, stillLumps].map((lumps) => unionOf(lumps.map((lump) => lump.bounds)));
  const close = stages.filter((stage) => near(stagedBounds(whole, stage), obstacle, CONTACT));
  return movedLumps.flatMap((lump) => {
    const reaches = close.map((stage) => stagedBounds(lump.bounds, stage));
    return stillLumps
      .filter((other) =>
        close.some((stage, i) => near(reaches[i], other.bounds, CONTACT) && meets(lump, stage, other, CONTACT)),
      )
      .map((other): [Lump, Lump] => [lump, other]);
  });
}
