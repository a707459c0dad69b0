// Finds the frame in which an asset stands at the origin facing -Y, as the models expect, from its geometry alone.
import { jointMotion, openValue } from '../asset/kinematics.ts';
import type { Box, Part } from '../asset/schema.ts';
import { boundsAround, boundsOfBox, centreOf, cornersOf } from '../geometry/bounds.ts';
import { rotationOfAxes } from '../geometry/frames.ts';
import {
  AXES,
  clamp,
  compose,
  cross,
  DEGREE,
  dot,
  invert,
  length,
  mainAxis,
  rotate,
  rotationAbout,
  scale,
  subtract,
  transform,
  unit,
  vec3,
  type Pose,
  type Quat,
  type Vec3,
} from '../geometry/vector.ts';

/** How far a box, once moved, reaches in a direction. */
function reach(box: Box, direction: Vec3, motion?: Pose): number {
  const pose = motion ? compose(motion, box) : box;
  return Math.max(
    ...cornersOf(boundsAround([0, 0, 0], box.size)).map((corner) => dot(transform(pose, corner), direction)),
  );
}

/** Doors and drawers lie towards the front and come out of it; lids are hinged away from it. */
function frontness(root: Part, part: Part, direction: Vec3): number {
  const { box, joint } = part;
  const hinged = joint.type === 'revolute';
  const ajar = jointMotion(joint, hinged ? clamp(openValue(joint), -45 * DEGREE, 45 * DEGREE) : openValue(joint));
  const comesOut = Math.max(
    0,
    reach(box, direction, ajar) - Math.max(reach(root.box, direction), reach(box, direction)),
  );
  const lever = subtract(box.position, joint.pivot);
  const swing = cross(joint.axis, lever);
  const lifts = hinged && Math.abs(swing[2]) > 0.8 * length(swing);
  const [, middling, longest] = box.size.toSorted((a, b) => a - b);
  const offset = dot(subtract(box.position, root.box.position), direction);
  return middling * longest * (comesOut + 0.5 * offset + (lifts ? dot(lever, direction) : 0));
}

/** The turn about Z that takes -Y to an asset's front. */
export function headingOf(root: Part, parts: Part[]): Quat {
  const [level] = AXES.map((k) => rotate(root.box.rotation, unit(k))).sort((a, b) => Math.abs(a[2]) - Math.abs(b[2]));
  const heading = Math.atan2(level[1], level[0]);
  const skew = heading - (Math.PI / 2) * Math.round(heading / (Math.PI / 2));
  const moving = parts.filter((part) => part.joint.type !== 'fixed');
  const turns = [0, 1, 2, 3].map((quarter) => {
    const rotation = rotationAbout([0, 0, 1], skew + (quarter * Math.PI) / 2);
    return {
      rotation,
      score: moving.reduce((sum, part) => sum + frontness(root, part, rotate(rotation, [0, -1, 0])), 0),
    };
  });
  // With nothing to tell the sides apart, as on a bottle, the asset stays as it stands.
  return turns.reduce((best, turn) => (turn.score > best.score + 1e-6 ? turn : best)).rotation;
}

export function standingFrame(root: Part, rotation: Quat): Pose {
  const bounds = boundsOfBox(compose(invert({ position: [0, 0, 0], rotation }), root.box), root.box.size);
  const [x, y] = centreOf(bounds);
  return { position: rotate(rotation, [x, y, bounds.low[2]]), rotation };
}

/** A box as the nearest axis-aligned one, and the rotation that turns that into it. */
export function straighten(pose: Pose, size: Vec3): { size: Vec3; tilt: Quat } {
  const edges = AXES.map((k) => ({ direction: rotate(pose.rotation, unit(k)), length: size[k] }));
  const [x, y] = ([0, 1] as const).map((k) => {
    const [edge] = edges.splice(mainAxis(vec3((i) => edges[i]?.direction[k] ?? 0)), 1);
    return { ...edge, direction: scale(edge.direction, edge.direction[k] < 0 ? -1 : 1) };
  });
  return { size: [x.length, y.length, edges[0].length], tilt: rotationOfAxes(x.direction, y.direction) };
}
