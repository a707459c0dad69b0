// The pivot, the axis and the limits of the last selected part's joint, where its parent has carried them.
import { setAxis, setPivot } from '../../../app/asset/edits.ts';
import type { Part } from '../../../app/asset/schema.ts';
import {
  add,
  AXES,
  clamp,
  DEGREE,
  dot,
  mainAxis,
  normalize,
  rotate,
  scale,
  unit,
  vec3,
  type Vec3,
} from '../../../app/geometry/vector.ts';
import { motionOf } from '../../../app/simulation/posture.ts';
import type { Lens } from '../lens.ts';
import { decimal, outFrom, pointsAtEye, type Handle, type Setting } from './handle.ts';
import { limitHandles } from './limits.ts';
import { arrowsFor, facingOf, planeFor, type Slid } from './sliders.ts';
import { ANGLE_STEP, neighboursOf, tidy } from './snapping.ts';
import { across, inPlane } from './tracking.ts';

const [PIVOT_PIXELS, AXIS_PIXELS] = [48, 120];
const CATCH = Math.cos(8 * DEGREE);

export const hasJoint = ({ joint }: Part): boolean => joint.type !== 'fixed' && joint.type !== 'free';

export function slidPivot({ asset, motions, parts }: Setting): Slid {
  const { id, name, parent, box, joint } = parts[parts.length - 1];
  const [frame, { pivot }] = [motionOf(motions, parent), joint];
  const middles = AXES.map((flat) => ({
    name: `the middle of ${name}`,
    board: false,
    box: { ...box, size: vec3((k) => (k === flat ? 0 : box.size[k])) },
  }));
  return {
    name: 'Pivot',
    label: `Move pivot of ${name}`,
    frame,
    origin: pivot,
    bounds: { low: pivot, high: pivot },
    reading: pivot,
    neighbours: () => [{ name, board: false, box }, ...middles, ...neighboursOf(asset, motions, [id], frame)],
    change: (shift) => (before) =>
      setPivot(
        before,
        id,
        vec3((k) => (shift[k] ? tidy(pivot[k] + shift[k]) : pivot[k])),
      ),
  };
}

/** An axis of the asset or of the box if one is near, or else round angles of heading and tilt. */
export function snapDirection(direction: Vec3, { box }: Part): Vec3 {
  const axes = [...AXES.map((k) => unit(k)), ...AXES.map((k) => rotate(box.rotation, unit(k)))];
  const caught = axes.find((axis) => Math.abs(dot(axis, direction)) > CATCH);
  if (caught) return vec3((k) => tidy(Math.sign(dot(caught, direction)) * caught[k]));
  const [heading, tilt] = [Math.atan2(direction[1], direction[0]), Math.asin(clamp(direction[2], -1, 1))].map(
    (angle) => Math.round(angle / ANGLE_STEP) * ANGLE_STEP,
  );
  return [tidy(Math.cos(heading) * Math.cos(tilt)), tidy(Math.sin(heading) * Math.cos(tilt)), tidy(Math.sin(tilt))];
}

/** The tip rides on a ball round the pivot, on the side where it started. */
function axisHandle(part: Part, lens: Lens): Handle {
  const { pivot, axis } = part.joint;
  const [tail, neck, tip] = [-0.5 * AXIS_PIXELS, PIVOT_PIXELS + 14, AXIS_PIXELS].map((pixels) =>
    lens.project(outFrom(lens, pivot, axis, pixels)),
  );
  return {
    name: 'Axis',
    label: `Set axis of ${part.name}`,
    tone: 'joint',
    shapes: [
      { kind: 'guide', points: [tail, neck] },
      { kind: 'arrow', points: [neck, tip] },
    ],
    begin(start) {
      const [eye, radius] = [lens.eyeFrom(pivot), AXIS_PIXELS * lens.pixelAt(pivot)];
      const [track, side] = [inPlane(lens, pivot, eye, start), dot(axis, eye) < -1e-6 ? -1 : 1];
      return (pointer, { snap }) => {
        const flat = add(across(axis, eye), scale(track(pointer), 1 / radius));
        const free = normalize(add(flat, scale(eye, side * Math.sqrt(Math.max(1 - dot(flat, flat), 0)))));
        const direction = snap ? snapDirection(free, part) : free;
        const reading = `Axis ${direction.map((value) => decimal(value, 3)).join(', ')}`;
        return { change: (asset) => setAxis(asset, part.id, direction), reading };
      };
    },
  };
}

export function jointHandles(setting: Setting): Handle[] {
  const part = setting.parts[setting.parts.length - 1];
  const slid = slidPivot(setting);
  const lens = setting.lens.within(slid.frame);
  if (!hasJoint(part) || !lens.sees(slid.origin)) return [];
  const facing = vec3((k) => facingOf(setting, slid, k));
  const normal = facing[mainAxis(part.joint.axis)] > 0.3 ? mainAxis(part.joint.axis) : mainAxis(facing);
  const knob = planeFor(setting, slid, normal, { kind: 'dot', points: [lens.project(slid.origin)] });
  return [
    ...(pointsAtEye(lens, slid.origin, part.joint.axis) ? [] : [axisHandle(part, lens)]),
    ...limitHandles(part, lens, setting.unit),
    ...arrowsFor(setting, slid, PIVOT_PIXELS),
    { ...knob, name: 'Pivot', tone: 'joint' },
  ];
}
