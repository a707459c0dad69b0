// An object being refined: its parts' lumps, and the paths along which they pass each other.
import { jointMotion, openValue, restValue, travelOf } from '../../asset/kinematics.ts';
import { centreOf, gapsBetween, near, sizeOf, unionOf } from '../../geometry/bounds.ts';
import { AXES, clamp, compose, DEGREE, invert, mainAxis, transform, type Pose } from '../../geometry/vector.ts';
import type { Layout, LayoutPart, Motion } from '../layout.ts';
import { tiltPose } from '../tilt.ts';
import { meets, stagedBounds, type Lump, type Stage } from './lump.ts';

export interface Member extends LayoutPart {
  lumps: Lump[];
}

/** The stages that one part goes through in the frame of another. */
export interface Passage {
  moved: Member;
  still: Member;
  stages: Stage[];
}

/** Lumps closer than this are in each other's way. */
const CONTACT = 0.0001;
/** A part that lies on a hinged one is met within this swing. */
const EARLY_SWING = 30 * DEGREE;

/** Every 5°, and finer at first, where a door's far corner passes closest to its neighbour. */
function hingeStops(joint: Motion, [low, high]: [number, number]): number[] {
  const steps = Math.min(
    Math.max(Math.ceil((high - low) / (5 * DEGREE) - 1e-6), 1),
    joint.type === 'revolute' ? 72 : 25,
  );
  const early = [-3, -1.5, 1.5, 3].map((degrees) => degrees * DEGREE).filter((angle) => angle > low && angle < high);
  return [...early, ...Array.from({ length: steps + 1 }, (_, step) => low + ((high - low) * step) / steps)];
}

export class Assembly {
  readonly members: Member[];
  private readonly blockers = new Map<Member, Member[]>();

  constructor(layout: Layout, lumps: Lump[][]) {
    this.members = layout.parts.map((part, i) => ({
      ...part,
      joint: { ...part.joint },
      lumps: lumps[i],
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
        tiltPose(member),
      );
    return compose(invert(poseOf(still)), poseOf(moved));
  }

  /** Whether one part's way leads through another: a rack's through an oven's door, or a seat's through its lid. */
  private runsInto(mover: Member, door: Member): boolean {
    const { joint, bounds } = mover;
    const at = (value: number): Pose => this.relative(mover, door, (member) => (member === mover ? value : undefined));
    if (joint.type === 'prismatic') {
      const [along, size] = [mainAxis(joint.axis), sizeOf(bounds)];
      const gaps = gapsBetween(stagedBounds(bounds, joint.range.map(at)), door.bounds);
      return AXES.every((k) => -gaps[k] > (k === along ? 0 : 0.3 * size[k]));
    }
    if (joint.type !== 'revolute' || !near(bounds, door.bounds, 0.05)) return false;
    const first = clamp(openValue(joint), -EARLY_SWING, EARLY_SWING);
    const centres = Array.from({ length: 16 }, (_, step) => transform(at((first * (step + 1)) / 16), centreOf(bounds)));
    if (centres.some((centre) => near({ low: centre, high: centre }, door.bounds, 0.005))) return true;
    // A neighbour that is only grazed is cut back instead.
    const stops = [0.25, 0.5, 0.75].map((share) => [at(share * openValue(joint))]);
    return stops.filter((stage) => clashes({ moved: mover, still: door, stages: [stage] }).length).length > 1;
  }

  /** The hinged parts that have to open before this one can move. */
  private blockersOf(mover: Member): Member[] {
    const hinged = this.members.filter((member) => member.joint.type === 'revolute');
    const blockers = hinged.filter(
      (door) => !this.chain(mover).includes(door) && !this.chain(door).includes(mover) && this.runsInto(mover, door),
    );
    // The check tries one other joint open, or all hinges.
    return blockers.length > 1 ? hinged : blockers;
  }

  /** What passes what while one joint goes through a range. What shuts a part in is open meanwhile. */
  passagesOf(mover: Member, range = travelOf(mover.joint)): Passage[] {
    const blockers = this.blockers.get(mover) ?? this.blockersOf(mover);
    this.blockers.set(mover, blockers);
    const stops = mover.joint.type === 'prismatic' ? [range] : hingeStops(mover.joint, range).map((angle) => [angle]);
    const carried = this.members.filter((member) => this.chain(member).includes(mover));
    const others = this.members.filter((member) => !carried.includes(member));
    const at = (value: number) => (member: Member) =>
      member === mover ? value : blockers.includes(member) ? openValue(member.joint) : undefined;
    return carried.flatMap((moved) =>
      others.flatMap((still) => {
        const stages = stops.map((values) => values.map((value) => this.relative(moved, still, at(value))));
        return [{ moved, still, stages: blockers.length ? [...stages, [this.relative(moved, still)]] : stages }];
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
