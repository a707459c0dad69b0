import { centreOf } from '../../../app/geometry/bounds.ts';
import { turnAbout } from '../../../app/geometry/frames.ts';
import {
  AXES,
  dot,
  normalize,
  rotationAbout,
  subtract,
  unit,
  type Axis,
  type Vec3,
} from '../../../app/geometry/vector.ts';
import type { Lens } from '../lens.ts';
import { arcOf, fanOf } from './arcs.ts';
import { displace } from './displace.ts';
import { angleText, AXIS_NAMES, AXIS_TONES, subjectOf, type Handle, type Setting, type Step } from './handle.ts';
import { selectionIn } from './move.ts';
import { ANGLE_STEP } from './snapping.ts';
import { across, aroundAxis, EDGE_ON, perpendicularTo, pointInPlane } from './tracking.ts';

const RING_PIXELS = 76;

/** Turns the selection about its middle, where that is seen. */
export function turnSelection(setting: Setting, axis: Axis, angle: number): Step {
  const { frame, bounds } = selectionIn(setting);
  const motion = turnAbout(centreOf(bounds), rotationAbout(unit(axis), angle));
  return {
    change: (asset) => displace(asset, setting, frame, motion),
    reading: `${AXIS_NAMES[axis]} ${angleText(angle)}`,
  };
}

/** One about each of the lens's axes, or none if it cannot see the centre. */
export function ringsAround(
  lens: Lens,
  centre: Vec3,
  pixels: number,
  turn: (axis: Axis, angle: number) => Step,
): Omit<Handle, 'name' | 'label'>[] {
  if (!lens.sees(centre)) return [];
  const eye = lens.eyeFrom(centre);
  return AXES.map((k) => {
    const axis = unit(k);
    const facing = Math.abs(dot(eye, axis));
    // Only the near half of a ring is offered, so that the three do not tangle.
    const half = facing > 0.97 ? Math.PI : 0.55 * Math.PI;
    const dial = { lens, centre, axis, zero: facing > 0.97 ? perpendicularTo(axis) : normalize(across(eye, axis)) };
    return {
      tone: AXIS_TONES[k],
      shapes: [
        { kind: 'guide', points: arcOf(dial, half, 2 * Math.PI - half, pixels) },
        { kind: 'line', points: arcOf(dial, -half, half, pixels) },
      ],
      begin(start) {
        const track = aroundAxis(lens, centre, axis, pixels * lens.pixelAt(centre), start);
        const zero =
          facing < EDGE_ON ? dial.zero : normalize(subtract(pointInPlane(lens, centre, axis, start), centre));
        return (pointer, { snap }) => {
          const angle = snap ? Math.round(track(pointer) / ANGLE_STEP) * ANGLE_STEP : track(pointer);
          const fan = fanOf({ ...dial, zero }, 0, angle, pixels);
          return { ...turn(k, angle), guides: [{ kind: 'fan', points: fan }] };
        };
      },
    };
  });
}

export function rotateHandles(setting: Setting): Handle[] {
  const { frame, bounds } = selectionIn(setting);
  const turn = (axis: Axis, angle: number): Step => turnSelection(setting, axis, angle);
  return ringsAround(setting.lens.within(frame), centreOf(bounds), RING_PIXELS, turn).map((ring, k) => ({
    ...ring,
    name: `Rotate ${AXIS_NAMES[k]}`,
    label: `Rotate ${subjectOf(setting.parts)}`,
  }));
}
