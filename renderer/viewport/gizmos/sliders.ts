// Arrows and squares that slide a box, or a point, along the axes of a frame.
import type { Bounds } from '../../../app/geometry/bounds.ts';
import { add, AXES, dot, unit, vec3, type Axis, type Pose, type Vec3 } from '../../../app/geometry/vector.ts';
import type { Point } from '../lens.ts';
import {
  AXIS_NAMES,
  AXIS_TONES,
  facesIn,
  lengthText,
  outFrom,
  pointsAtEye,
  type Handle,
  type Setting,
  type Shape,
  type Step,
} from './handle.ts';
import { snapSlide, type Neighbour, type Slide, type Snap } from './snapping.ts';
import { alongLine, inPlane } from './tracking.ts';

/** Everything is given in `frame`. */
export interface Slid {
  /** As in "Move X". */
  name: string;
  label: string;
  frame: Pose;
  origin: Vec3;
  bounds: Bounds;
  /** The coordinates that the inspector shows, which the grid makes round. */
  reading: Vec3;
  neighbours(): Neighbour[];
  change(shift: Vec3): Step['change'];
}

const GUIDE_PIXELS = 2000;

function frontsOf({ low, high }: Bounds, k: Axis): Slide['fronts'] {
  const facing = Math.sign(high[k] - low[k]);
  return [
    { level: low[k], facing: -facing },
    { level: high[k], facing },
  ];
}

function slide(
  setting: Setting,
  slid: Slid,
  axes: Axis[],
  track: (pointer: Point) => Vec3,
): ReturnType<Handle['begin']> {
  const { origin, bounds, reading, frame } = slid;
  const lens = setting.lens.within(frame);
  const common = { neighbours: slid.neighbours(), pixel: lens.pixelAt(origin), unit: setting.unit.size };
  return (pointer, { snap }) => {
    const free = track(pointer);
    const snaps = AXES.map((k): Snap => {
      if (!axes.includes(k)) return { distance: 0 };
      if (!snap) return { distance: free[k] };
      const aside = vec3((j) => (j === k ? 0 : free[j]));
      const moved = { low: add(bounds.low, aside), high: add(bounds.high, aside) };
      return snapSlide(
        { ...common, bounds: moved, direction: unit(k), fronts: frontsOf(bounds, k), reading: reading[k] },
        free[k],
      );
    });
    const shift = vec3((k) => snaps[k].distance);
    const end = (k: Axis, sign: number): Vec3 => add(shift, outFrom(lens, origin, unit(k, sign), GUIDE_PIXELS));
    return {
      change: slid.change(shift),
      reading: axes.map((k) => `${AXIS_NAMES[k]} ${lengthText(reading[k] + shift[k], setting.unit)}`).join(', '),
      faces: facesIn(
        frame,
        snaps.map(({ face }) => face),
      ),
      guides: axes.map((k) => ({ kind: 'guide', points: lens.projectSegment(end(k, -1), end(k, 1)) })),
    };
  };
}

export function arrowsFor(setting: Setting, slid: Slid, pixels: number): Handle[] {
  const [lens, { origin }] = [setting.lens.within(slid.frame), slid];
  return AXES.filter((k) => !pointsAtEye(lens, origin, unit(k))).map((k) => ({
    name: `${slid.name} ${AXIS_NAMES[k]}`,
    label: slid.label,
    tone: AXIS_TONES[k],
    shapes: [{ kind: 'arrow', points: [10, pixels].map((out) => lens.project(outFrom(lens, origin, unit(k), out))) }],
    begin(start) {
      const distance = alongLine(lens, origin, unit(k), start);
      return slide(setting, slid, [k], (pointer) => unit(k, distance(pointer)));
    },
  }));
}

/** How squarely the plane across an axis faces the eye, from 0 to 1. */
export const facingOf = ({ lens }: Setting, { frame, origin }: Slid, normal: Axis): number =>
  Math.abs(dot(lens.within(frame).eyeFrom(origin), unit(normal)));

export function planeFor(setting: Setting, slid: Slid, normal: Axis, shape: Shape): Handle {
  const axes = AXES.filter((k) => k !== normal);
  return {
    name: `${slid.name} ${axes.map((k) => AXIS_NAMES[k]).join('')}`,
    label: slid.label,
    tone: AXIS_TONES[normal],
    shapes: [shape],
    begin: (start) =>
      slide(setting, slid, axes, inPlane(setting.lens.within(slid.frame), slid.origin, unit(normal), start)),
  };
}
