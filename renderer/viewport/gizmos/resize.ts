import { resizeBox } from '../../../app/asset/edits.ts';
import type { Part } from '../../../app/asset/schema.ts';
import { boundsOfPoints } from '../../../app/geometry/bounds.ts';
import { AXES, dot, identityPose, unit, vec3, type Axis, type Vec3 } from '../../../app/geometry/vector.ts';
import { placeOf } from '../../../app/simulation/posture.ts';
import {
  AXIS_NAMES,
  AXIS_TONES,
  facesIn,
  lengthText,
  outFrom,
  pointsAtEye,
  type Handle,
  type LengthUnit,
  type Setting,
  type Step,
} from './handle.ts';
import { faceCorners, gridStep, neighboursOf, snapSlide, tidy, type Snap } from './snapping.ts';
import { alongLine } from './tracking.ts';

/** Keeps the two handles of a thin panel apart. */
const STALK_PIXELS = 20;
/** Metres. */
const THINNEST = 2e-4;

/** Grows a box along one of its axes. `anchor` is the side that stays: -1, 1, or 0 for the middle. */
export function growAlong({ id, box }: Part, axis: Axis, growth: number, anchor: number, lengths: LengthUnit): Step {
  const size = vec3((k) => (k === axis && growth ? Math.max(tidy(box.size[k] + growth), THINNEST) : box.size[k]));
  return {
    change: (asset) => resizeBox(asset, id, size, unit(axis, anchor)),
    reading: `Size ${AXIS_NAMES[axis]} ${lengthText(size[axis], lengths)}`,
  };
}

/** A handle on each face of the last selected part. The working is in the frame of its box. */
export function resizeHandles(setting: Setting): Handle[] {
  const { asset, motions, parts } = setting;
  const part = parts[parts.length - 1];
  const [frame, { size }] = [placeOf(motions, part), part.box];
  const lens = setting.lens.within(frame);

  const handleOn = (k: Axis, sign: number, middle: Vec3, direction: Vec3): Handle => {
    const knob = lens.project(outFrom(lens, middle, direction, STALK_PIXELS));
    return {
      name: `Resize ${sign > 0 ? '+' : '-'}${AXIS_NAMES[k]}`,
      label: `Resize ${part.name}`,
      tone: AXIS_TONES[k],
      behind: dot(lens.eyeFrom(middle), direction) < -0.05,
      shapes: [
        { kind: 'line', points: [lens.project(middle), knob] },
        { kind: 'square', points: [knob] },
      ],
      begin(start) {
        const track = alongLine(lens, middle, direction, start);
        const slide = {
          direction,
          bounds: boundsOfPoints(faceCorners({ ...identityPose(), size }, k, sign)),
          fronts: [{ level: size[k] / 2, facing: 1 }],
          reading: size[k],
          neighbours: neighboursOf(asset, motions, [part.id], frame),
          pixel: lens.pixelAt(middle),
          unit: setting.unit.size,
        };
        return (pointer, { snap, symmetric }) => {
          const [rate, anchor] = symmetric ? [2, 0] : [1, -sign];
          const { distance, face }: Snap = snap
            ? snapSlide({ ...slide, rate }, track(pointer))
            : { distance: track(pointer) };
          const shrunk = Math.min(0, (snap ? gridStep(slide.pixel, slide.unit) : THINNEST) - size[k]);
          const step = growAlong(part, k, Math.max(rate * distance, shrunk), anchor, setting.unit);
          return rate * distance < shrunk ? step : { ...step, faces: facesIn(frame, [face]) };
        };
      },
    };
  };

  const handles = AXES.flatMap((k) =>
    [-1, 1].flatMap((sign) => {
      const [middle, direction] = [unit(k, (sign * size[k]) / 2), unit(k, sign)];
      return lens.sees(middle) && !pointsAtEye(lens, middle, direction) ? [handleOn(k, sign, middle, direction)] : [];
    }),
  );
  return handles.sort((a, b) => Number(b.behind) - Number(a.behind));
}
