// The lines and sheets of the overlays, as plain points. Lines are lists of segments: two points each.
import { BufferAttribute, BufferGeometry, EdgesGeometry } from 'three';
import { jointMotion, openValue, travelOf, type Motion } from '../../app/asset/kinematics.ts';
import type { Collider, Part } from '../../app/asset/schema.ts';
import { boundsAround, cornersOf } from '../../app/geometry/bounds.ts';
import { hullOf } from '../../app/geometry/hull.ts';
import { pointsOf } from '../../app/geometry/creased-mesh.ts';
import {
  AXES,
  conjugate,
  cross,
  DEGREE,
  length,
  mainAxis,
  rotate,
  subtract,
  transform,
  vec3,
  type Vec3,
} from '../../app/geometry/vector.ts';
import { faceCorners } from './gizmos/snapping.ts';
import { perpendicularTo } from './gizmos/tracking.ts';

const ARC_STEP = 7.5 * DEGREE;
const MOST_STEPS = 96;

const joined = (points: Vec3[]): Vec3[] => points.slice(1).flatMap((point, i) => [points[i], point]);

export function boxEdges(size: Vec3): Vec3[] {
  const corners = cornersOf(boundsAround([0, 0, 0], size));
  return corners.flatMap((corner, i) => AXES.flatMap((k) => ((i >> k) & 1 ? [] : [corner, corners[i | (1 << k)]])));
}

function arc(from: number, to: number, at: (cos: number, sin: number) => Vec3): Vec3[] {
  const steps = Math.round((to - from) / ARC_STEP);
  return joined(
    Array.from({ length: steps + 1 }, (_, i) => at(Math.cos(from + i * ARC_STEP), Math.sin(from + i * ARC_STEP))),
  );
}

/** In the collider's own frame. */
export function colliderEdges(shape: Collider['geometry']): Vec3[] {
  if (shape.kind === 'box') return boxEdges(shape.size);
  if (shape.kind === 'hull') {
    const { points, indices } = hullOf(shape.points);
    const hull = new BufferGeometry().setAttribute('position', new BufferAttribute(new Float32Array(points.flat()), 3));
    return pointsOf(new EdgesGeometry(hull.setIndex([...indices]), 8).getAttribute('position').array);
  }
  const [r, half] = [shape.radius, shape.kind === 'sphere' ? 0 : shape.length / 2];
  const rims = [-half, half].flatMap((z) => arc(0, 2 * Math.PI, (cos, sin) => [r * cos, r * sin, z]));
  const sides = [
    [r, 0],
    [0, r],
    [-r, 0],
    [0, -r],
  ].flatMap(([x, y]) => [-half, half].map((z): Vec3 => [x, y, z]));
  const domes = [-1, 1].flatMap((end) => [
    ...arc(0, Math.PI, (cos, sin) => [r * cos, 0, end * (half + r * sin)]),
    ...arc(0, Math.PI, (cos, sin) => [0, r * cos, end * (half + r * sin)]),
  ]);
  return [...rims, ...sides, ...(shape.kind === 'cylinder' ? [] : domes)];
}

export interface Sweep {
  lines: Vec3[];
  triangles: Vec3[];
}

/** The rectangle that leads a part's way: the front of a drawer, or the middle sheet of a door. */
function leadingSheet({ box }: Part, joint: Motion): Vec3[] {
  const swing = cross(joint.axis, subtract(box.position, joint.pivot));
  const turning = length(swing) > 0.02 * length(box.size) ? swing : perpendicularTo(joint.axis);
  const way = rotate(conjugate(box.rotation), joint.type === 'prismatic' ? joint.axis : turning);
  const k = mainAxis(way);
  return faceCorners(box, k, joint.type === 'prismatic' ? Math.sign(way[k] * openValue(joint)) : 0);
}

function sweepAbout(part: Part, joint: Motion): Sweep {
  const [[low, high], sheet] = [travelOf(joint), leadingSheet(part, joint)];
  const steps = joint.type === 'prismatic' ? 1 : Math.min(Math.ceil((high - low) / ARC_STEP) || 1, MOST_STEPS);
  const stations = Array.from({ length: steps + 1 }, (_, i) => {
    const motion = jointMotion(joint, low + ((high - low) * i) / steps);
    return sheet.map((corner) => transform(motion, corner));
  });
  const ends = [stations[0], stations[steps]].flatMap((corners) => joined([...corners, corners[0]]));
  return {
    lines: [...ends, ...sheet.flatMap((_, corner) => joined(stations.map((corners) => corners[corner])))],
    triangles: stations.slice(1).flatMap((after, i) =>
      after.flatMap((_, a) => {
        const [before, b] = [stations[i], (a + 1) % 4];
        return [before[a], before[b], after[b], before[a], after[b], after[a]];
      }),
    ),
  };
}

/** What a part passes through between its limits, within its parent's motion. A ball shows two of its swings. */
export function sweepOf(part: Part): Sweep {
  const { joint, box } = part;
  if (joint.type !== 'ball') return sweepAbout(part, joint);
  const arm = subtract(box.position, joint.pivot);
  const along = length(arm) > 0 ? vec3((k) => arm[k] / length(arm)) : joint.axis;
  const axes = [perpendicularTo(along), cross(along, perpendicularTo(along))];
  const [one, other] = axes.map((axis) => sweepAbout(part, { ...joint, axis }));
  return { lines: [...one.lines, ...other.lines], triangles: [...one.triangles, ...other.triangles] };
}
