// The two ends of a joint's range: knobs on a fan for a joint that turns, and on a rail for one that slides.
import { setRange } from '../../../app/asset/edits.ts';
import { travelOf } from '../../../app/asset/kinematics.ts';
import type { Part } from '../../../app/asset/schema.ts';
import {
  add,
  AXES,
  clamp,
  dot,
  length,
  normalize,
  rotate,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../../app/geometry/vector.ts';
import type { Lens, Point } from '../lens.ts';
import { fanOf, onDial } from './arcs.ts';
import { angleText, lengthText, pointsAtEye, type Handle, type LengthUnit, type Shape } from './handle.ts';
import { ANGLE_STEP, gridStep, roundTo } from './snapping.ts';
import { across, alongLine, aroundAxis, perpendicularTo } from './tracking.ts';

const FAN_PIXELS = 84;
/** The two knobs stand at different distances, so that both can be reached when the limits meet. */
const KNOB_PIXELS = [96, 116];
const STAGGER_PIXELS = 14;
const NAMES = ['Lower limit', 'Upper limit'];

/** How far a part's box reaches from its centre along a direction. */
export const reachOf = ({ box }: Part, direction: Vec3): number =>
  AXES.reduce<number>((sum, k) => sum + (Math.abs(dot(rotate(box.rotation, unit(k)), direction)) * box.size[k]) / 2, 0);

interface Gauge {
  span: Shape;
  /** A stalk, with the knob at its end. */
  stalk(end: number, value: number): Point[];
  track(value: number, start: Point): (pointer: Point) => number;
  snap(value: number): number;
  text(value: number): string;
}

function dialGauge(part: Part, lens: Lens): Gauge {
  const { pivot: centre, axis } = part.joint;
  const arm = across(subtract(part.box.position, centre), axis);
  const zero = length(arm) > 0.02 * length(part.box.size) ? normalize(arm) : perpendicularTo(axis);
  const dial = { lens, centre, axis, zero };
  return {
    span: { kind: 'fan', points: fanOf(dial, ...travelOf(part.joint), FAN_PIXELS) },
    stalk: (end, value) => [FAN_PIXELS, KNOB_PIXELS[end]].map((pixels) => onDial(dial, value, pixels)),
    track: (_, start) => aroundAxis(lens, centre, axis, FAN_PIXELS * lens.pixelAt(centre), start),
    snap: (value) => Math.round(value / ANGLE_STEP) * ANGLE_STEP + 0,
    text: angleText,
  };
}

/** The rail runs from the top of the leading face, clear of the pivot's handles. */
function railGauge(part: Part, lens: Lens, lengths: LengthUnit): Gauge | undefined {
  const { axis, range } = part.joint;
  const up = Math.abs(axis[2]) < 0.9 ? normalize(across(unit(2), axis)) : perpendicularTo(axis);
  const zero = add(part.box.position, add(scale(axis, reachOf(part, axis)), scale(up, reachOf(part, up))));
  const at = (value: number): Vec3 => add(zero, scale(axis, value));
  if (pointsAtEye(lens, zero, axis) || !range.every((value) => lens.sees(at(value)))) return undefined;
  return {
    span: { kind: 'fan', points: range.map((value) => lens.project(at(value))) },
    stalk(end, value) {
      const [x, y] = lens.project(at(value));
      return [
        [x, y],
        [x, y - STAGGER_PIXELS * (end + 1)],
      ];
    },
    track: (value, start) => alongLine(lens, at(value), axis, start),
    snap: (value) => roundTo(value, gridStep(lens.pixelAt(zero), lengths.size)),
    text: (value) => lengthText(value, lengths),
  };
}

/** One limit stops at the other. A ball has one limit, the same every way. */
function rangeWith({ joint: { type, range } }: Part, end: number, value: number): [number, number] {
  if (type === 'ball') return [0, clamp(end ? value : -value, ANGLE_STEP, Math.PI)];
  return end ? [range[0], Math.max(value, range[0])] : [Math.min(value, range[1]), range[1]];
}

/** `lens` is within the parent's motion. */
export function limitHandles(part: Part, lens: Lens, lengths: LengthUnit): Handle[] {
  const { type } = part.joint;
  if (type === 'fixed' || type === 'free' || type === 'continuous') return [];
  const gauge = type === 'prismatic' ? railGauge(part, lens, lengths) : dialGauge(part, lens);
  if (!gauge) return [];
  return travelOf(part.joint).map((limit, end) => {
    const stalk = gauge.stalk(end, limit);
    return {
      name: NAMES[end],
      label: `Set range of ${part.name}`,
      tone: 'joint',
      shapes: [...(end ? [] : [gauge.span]), { kind: 'line', points: stalk }, { kind: 'dot', points: [stalk[1]] }],
      begin(start) {
        const track = gauge.track(limit, start);
        return (pointer, { snap }) => {
          const free = limit + track(pointer);
          const range = rangeWith(part, end, snap ? gauge.snap(free) : free);
          const preview = travelOf({ ...part.joint, range })[end];
          return {
            change: (asset) => setRange(asset, part.id, range),
            reading: `${NAMES[end]} ${gauge.text(preview)}`,
            preview,
          };
        };
      },
    };
  });
}
