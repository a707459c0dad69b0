// How parts pass each other as the joints move, and which of their colliders meet on the way.
import { forwardKinematics, restValue } from '../asset/kinematics.ts';
import type { Asset, Collider } from '../asset/schema.ts';
import { linksOf, isScalar, weldOf, type Link } from '../formats/links.ts';
import { centreOf, near, sizeOf, unionOf, type Bounds } from '../geometry/bounds.ts';
import { within, type Support } from '../geometry/convex-distance.ts';
import {
  compose,
  dot,
  identityPose,
  invert,
  rotate,
  scale,
  transform,
  vec3,
  type Pose,
  type Vec3,
} from '../geometry/vector.ts';
import { isReachable, type Setting } from '../physics/scene.ts';
import { carries, stopsOf } from '../physics/subject.ts';
import { pieceOf, placed, type Piece } from './piece.ts';

/** The places that the part `mover` takes in the frame of the part `still`. Both are indices. */
export interface Course {
  mover: number;
  still: number;
  poses: Pose[];
  /** Its place at rest, if one of the two hangs from the other. */
  seat?: Pose;
}

export interface Clash {
  course: Course;
  moving: Collider;
  standing: Collider;
  /** At the worst pose, and never underestimated. */
  depth: number;
}

/** What a cut leaves between two colliders. */
export const CLEARANCE = 0.0003;

export class Mechanism {
  readonly links: Link[];
  /** The links whose hinges, slides and screws follow no other joint. */
  readonly free: Link[];
  private readonly asset: Asset;

  constructor(asset: Asset) {
    this.asset = asset;
    this.links = linksOf(asset);
    this.free = this.links.filter((link) => isScalar(link.part.joint) && !link.coupling?.source);
  }

  /** The frame of each part's box. */
  placesAt(setting: Setting): Pose[] {
    const values = Object.fromEntries([...setting].map(([link, value]) => [link.part.id, value]));
    const motions = forwardKinematics(this.asset, values);
    return this.asset.parts.map(({ id, box }) => compose(motions.get(id) ?? identityPose(), box));
  }

  /** Whether a joint, or one that follows it, moves one of two parts and not the other. */
  parts(joint: Link, one: number, other: number): boolean {
    return this.links.some(
      (link) =>
        (link === joint || link.coupling?.source === joint) &&
        carries(link, this.links[one]) !== carries(link, this.links[other]),
    );
  }

  private coursesThrough(settings: Setting[], wanted: (mover: number, still: number) => boolean): Course[] {
    const places = settings.filter((each) => isReachable(each, this.links)).map((each) => this.placesAt(each));
    const welds = this.links.map(weldOf);
    const rest = this.placesAt(new Map());
    const bearerOf = (link?: Link): Link | undefined => {
      const weld = link?.parent && weldOf(link.parent);
      return weld?.colliders.length ? weld : weld && (bearerOf(weld) ?? weld);
    };
    const shaped = [...this.links.keys()].filter(
      (i) => this.links[i].part.visuals.length + this.links[i].colliders.length,
    );
    return shaped.flatMap((mover) =>
      shaped
        .filter((still) => still < mover && welds[still] !== welds[mover] && wanted(mover, still))
        .map((still) => ({
          mover,
          still,
          poses: places.map((at) => compose(invert(at[still]), at[mover])),
          seat: bearerOf(welds[mover]) === welds[still] ? compose(invert(rest[still]), rest[mover]) : undefined,
        })),
    );
  }

  /** Every pair of parts in one setting. */
  standing(setting: Setting = new Map()): Course[] {
    return this.coursesThrough([setting], () => true);
  }

  /** The check's own stops and the rest value, and with `fine` one more between each two. */
  stops(joint: Link, fine = true): number[] {
    const coarse = [...new Set([...stopsOf(joint), restValue(joint.part.joint)])].sort((a, b) => a - b);
    return coarse.flatMap((value, i) => {
      const crowded = !i || !fine || coarse.length > 80;
      return crowded ? [value] : [(value + coarse[i - 1]) / 2, value];
    });
  }

  sweep(joint: Link, others: Setting, values = this.stops(joint)): Course[] {
    const settings = values.map((value): Setting => new Map([...others, [joint, value]]));
    return this.coursesThrough(settings, (mover, still) => this.parts(joint, mover, still));
  }
}

function boundsAt(bounds: Bounds, pose: Pose): Bounds {
  const [centre, [x, y, z]] = [transform(pose, centreOf(bounds)), sizeOf(bounds)];
  const [a, b, c] = [
    rotate(pose.rotation, [x, 0, 0]),
    rotate(pose.rotation, [0, y, 0]),
    rotate(pose.rotation, [0, 0, z]),
  ];
  const half = vec3((k) => (Math.abs(a[k]) + Math.abs(b[k]) + Math.abs(c[k])) / 2);
  return { low: vec3((k) => centre[k] - half[k]), high: vec3((k) => centre[k] + half[k]) };
}

/** How far two pieces must part along the best of their face normals. Zero if they are apart, or it is within `least`. */
export function depthAt(moving: Piece, pose: Pose, standing: Piece, least: number): number {
  const support: Support = placed(moving.support, pose);
  if (!within(support, standing.support, 0)) return 0;
  const along = (normal: Vec3): number =>
    dot(standing.support(normal), normal) - dot(support(scale(normal, -1)), normal);
  let depth = Infinity;
  for (let i = 0; i < 32 && depth > least; i++) {
    const [own, other] = [standing.shape.planes.at(i), moving.shape.planes.at(i)];
    if (own) depth = Math.min(depth, along(own.normal));
    if (other) depth = Math.min(depth, along(scale(rotate(pose.rotation, other.normal), -1)));
  }
  return depth > least ? depth : 0;
}

/** The pairs of colliders that go more than `least` into each other somewhere on a course. */
export function clashesOn(course: Course, movers: Collider[], standers: Collider[], least: number): Clash[] {
  if (!movers.length || !standers.length) return [];
  const [own, others] = [movers.map(pieceOf), standers.map(pieceOf)];
  const [whole, target] = [own, others].map((pieces) => unionOf(pieces.map(({ bounds }) => bounds)));
  const poses = course.poses.filter((pose) => near(boundsAt(whole, pose), target, 0));
  if (!poses.length) return [];
  return own.flatMap((piece) => {
    const boxes = poses.map((pose) => boundsAt(piece.bounds, pose));
    const swept = unionOf(boxes);
    return others.flatMap((other) => {
      if (!near(swept, other.bounds, -least)) return [];
      let depth = 0;
      for (const [i, pose] of poses.entries())
        if (near(boxes[i], other.bounds, -Math.max(least, depth)))
          depth = depthAt(piece, pose, other, Math.max(least, depth)) || depth;
      return depth ? [{ course, moving: piece.collider, standing: other.collider, depth }] : [];
    });
  });
}

/** Whether any two colliders of two parts are within `gap`, with the first part at `pose` in the other's frame. */
export function touch(movers: Collider[], pose: Pose, standers: Collider[], gap: number): boolean {
  const others = standers.map(pieceOf);
  return movers.map(pieceOf).some(({ bounds, support }) => {
    const box = boundsAt(bounds, pose);
    return others.some((other) => near(box, other.bounds, gap) && within(placed(support, pose), other.support, gap));
  });
}
