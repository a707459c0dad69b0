// What an arrow key does with each tool: one step, along the axis that looks most like the arrow.
import { AXES, cross, mainAxis, unit, vec3, type Axis } from '../../../app/geometry/vector.ts';
import { placeOf } from '../../../app/simulation/posture.ts';
import type { Tool } from '../../store/view.ts';
import { isSkinned } from '../bones.ts';
import type { Lens } from '../lens.ts';
import { AXIS_NAMES, lengthText, subjectOf, type Setting, type Step } from './handle.ts';
import { hasJoint, slidPivot } from './joint.ts';
import { selectionIn, slidSelection } from './move.ts';
import { slidJoint } from './pivot.ts';
import { growAlong } from './resize.ts';
import { turnSelection } from './rotate.ts';
import { ANGLE_STEP, gridStep } from './snapping.ts';
import { isPosable, poseLabel, ringFrameOf, turnBone } from './stance.ts';

/** The axes that look most like right, up and away, with their signs. No two are the same. */
function screenAxes(lens: Lens): [Axis, number][] {
  const [right, up] = [lens.direction([1, 0, 0]), lens.direction([0, 1, 0])];
  const first = mainAxis(right);
  const second = mainAxis(vec3((k) => (k === first ? 0 : up[k])));
  const third = AXES.find((k) => k !== first && k !== second) ?? 0;
  const signs = [Math.sign(right[first]), Math.sign(up[second])];
  return [
    [first, signs[0]],
    [second, signs[1]],
    [third, cross(unit(second, signs[1]), unit(first, signs[0]))[third]],
  ];
}

/** The near side follows the arrow. */
function turnFor(lens: Lens, way: Axis, steps: number): [axis: Axis, angle: number] {
  const [axis, sign] = screenAxes(lens)[[1, 0, 2][way]];
  return [axis, (way === 1 ? -1 : 1) * sign * steps * ANGLE_STEP];
}

/** `way` is 0 for right, 1 for up and 2 for away. */
export function nudge(tool: Tool, setting: Setting, way: Axis, steps: number): (Step & { label: string }) | undefined {
  const part = setting.parts.at(-1);
  if (part && tool === 'select' && isSkinned(setting.asset) && isPosable(part) && !setting.simulated) {
    const turn = turnFor(setting.lens.within(ringFrameOf(setting, part)), way, steps);
    return { label: poseLabel(part), ...turnBone(setting, part, ...turn) };
  }
  if (!part || tool === 'select' || (tool === 'joint' && !hasJoint(part))) return undefined;
  const { frame } = selectionIn(setting);
  const lens = setting.lens.within(frame);
  // The step is the grid's where the camera looks, so it stays the same from one press to the next.
  const { focus, slope, height } = lens.optics;
  const distance = steps * gridStep((2 * slope * focus) / height, setting.unit.size);
  if (tool === 'resize') {
    const [axis] = screenAxes(setting.lens.within(placeOf(setting.motions, part)))[way];
    // What stands on the floor stays on it.
    const anchor = part.parent === null && axis === 2 ? -1 : 0;
    return { label: `Resize ${part.name}`, ...growAlong(part, axis, distance, anchor, setting.unit) };
  }
  if (tool === 'rotate')
    return { label: `Rotate ${subjectOf(setting.parts)}`, ...turnSelection(setting, ...turnFor(lens, way, steps)) };
  const slid = { move: slidSelection, joint: slidPivot, pivot: slidJoint }[tool](setting);
  const [axis, sign] = screenAxes(lens)[way];
  return {
    label: slid.label,
    change: slid.change(unit(axis, sign * distance)),
    reading: `${AXIS_NAMES[axis]} ${lengthText(slid.reading[axis] + sign * distance, setting.unit)}`,
  };
}
