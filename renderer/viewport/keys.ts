// The keys of the viewport while it has the focus: the arrows nudge what the tool would drag, or else orbit.
import { travelOf } from '../../app/asset/kinematics.ts';
import type { Part } from '../../app/asset/schema.ts';
import { clamp, DEGREE, rotate, rotationAbout, transform, unit, type Axis } from '../../app/geometry/vector.ts';
import { motionOf } from '../../app/simulation/posture.ts';
import { playOrPauseClip, showPose } from '../motion/playback.ts';
import { edit } from '../store/document.ts';
import { jointValue, lookFrom, poseJoint, postureOf, select, useView } from '../store/view.ts';
import { flashReading } from './feedback.ts';
import type { Setting } from './gizmos/handle.ts';
import { nudge } from './gizmos/nudge.ts';
import { driverOf, poseDrag } from './gizmos/pose-drag.ts';
import { ANGLE_STEP, gridStep } from './gizmos/snapping.ts';
import type { Lens } from './lens.ts';
import { poseText } from './pointer.ts';
import { currentSetting } from './shown.ts';

/** Right, up or away, and which way along it. */
const ARROWS: Record<string, [Axis, number] | undefined> = {
  ArrowRight: [0, 1],
  ArrowLeft: [0, -1],
  ArrowUp: [1, 1],
  ArrowDown: [1, -1],
  PageUp: [2, 1],
  PageDown: [2, -1],
};
const [ORBIT_STEP, ZOOM_STEP, LOOSE_PIXELS] = [15 * DEGREE, 0.8, 8];

function orbit(lens: Lens, way: Axis, sign: number): void {
  const back = lens.direction([0, 0, 1]);
  if (way === 2) return lookFrom(back, ZOOM_STEP ** sign);
  const turned = rotate(rotationAbout(way === 0 ? unit(2) : lens.direction([-1, 0, 0]), sign * ORBIT_STEP), back);
  const overThePole = turned[0] * back[0] + turned[1] * back[1] < 0;
  lookFrom(overThePole ? unit(2, sign) : turned, 1);
}

/** A ball or a free joint moves as if its part were dragged a little that way. */
function stepJoint({ asset, lens, motions, unit: lengths }: Setting, driver: Part, way: Axis, steps: number): void {
  const { id, joint, box } = driver;
  const [view, centre] = [useView.getState(), transform(motionOf(motions, id), box.position)];
  const step = joint.type === 'prismatic' ? gridStep(Math.abs(lens.pixelAt(centre)), lengths.size) : ANGLE_STEP;
  const [x, y] = lens.project(centre);
  const stepped = jointValue(driver, view.pose) + steps * step;
  const value =
    (joint.type === 'ball' || joint.type === 'free') && way !== 2
      ? poseDrag(
          asset,
          postureOf(asset, view),
          lens,
          driver,
          id,
          centre,
        )(way === 0 ? [x + steps * LOOSE_PIXELS, y] : [x, y - steps * LOOSE_PIXELS])
      : joint.type === 'continuous'
        ? Math.atan2(Math.sin(stepped), Math.cos(stepped))
        : clamp(stepped, ...travelOf(joint));
  poseJoint(id, value);
  flashReading(poseText(driver, value, lengths));
}

export function pressKey(event: KeyboardEvent): void {
  const [setting, arrow, { tool, playback }] = [currentSetting(), ARROWS[event.key], useView.getState()];
  if (!setting || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === 'Escape') return select(null);
  if (event.key === ' ' && !event.shiftKey && playback && !setting.simulated) {
    // While a clip shows, Space is its key rather than the simulation's.
    event.preventDefault();
    event.stopPropagation();
    return playOrPauseClip();
  }
  if (!arrow) return;
  event.preventDefault();
  const [way, steps] = [arrow[0], arrow[1] * (event.shiftKey ? 10 : 1)];
  const [step, part] = [nudge(tool, setting, way, steps), setting.parts.at(-1)];
  const driver = tool === 'select' && part && driverOf(setting.asset, part.id);
  if (step) {
    if (edit(step.label, step.change)) flashReading(step.reading);
    if (tool === 'select') showPose();
  } else if (driver) stepJoint(setting, driver, way, steps);
  else orbit(setting.lens, ...arrow);
}
