import { clamp, DEGREE } from '../geometry/vector.ts';
import { MM } from './grid.ts';
import { MEASURES, type Curves, type MeasureName } from './measures.ts';
import { profileOf, valueAt } from './profile.ts';
import { referenceAreaOf } from './report.ts';
import type { Branch, Conditions, Profile } from './request.ts';

export interface Preset {
  label: string;
  conditions: Conditions;
}

const PLACES = [0, 0.2, 0.33, 0.45, 0.55, 0.67, 0.8, 1];
const WIDE = [0, 0, 0.55, 1, 1, 0.55, 0, 0];
const NARROW = [0, 0, 0, 1, 1, 0, 0, 0];
/** mm²: a healthy stretch of the NARCO pullback. */
const REFERENCE_AREA = 6.5;

/** From `ends` to `middle` and back, in the measure's own unit. */
const hump = (name: MeasureName, ends: number, middle: number, shape = WIDE): Profile =>
  PLACES.map((at, i) => ({ at, value: (ends + (middle - ends) * shape[i]) * MEASURES[name].unit.size }));

const level = (name: MeasureName, value: number): Profile => hump(name, value, value);

/** `share` of the reference area is lost in the middle of the vessel. */
export const stenosisProfile = (share: number): Profile =>
  hump('lumenArea', REFERENCE_AREA, (1 - share) * REFERENCE_AREA);

/** The same for an existing vessel, between two places at which it keeps the area that it has. */
export function narrowed(curves: Curves, share: number, from = 0, to = 1): Profile {
  const [least, most] = MEASURES.lumenArea.range;
  const narrowest = clamp((1 - share) * referenceAreaOf(curves), least, most);
  const present = profileOf('lumenArea', curves.lumenArea).filter((_, slice) => curves.lumenArea[slice]);
  if (!present.length) return stenosisProfile(share);
  const [first, last] = [present[0].at, present[present.length - 1].at];
  const [start, end] = [clamp(from, first, last), clamp(to, first, last)];
  return [0, 0.08, 0.43, 0.57, 0.92, 1].map((along) => {
    const value = Math.abs(along - 0.5) < 0.1 ? narrowest : valueAt(present, along < 0.5 ? start : end);
    return { at: along ? (along < 1 ? start + along * (end - start) : to) : from, value };
  });
}

export const branchAt = (at: number, direction: number): Branch => ({
  at,
  direction,
  angle: 52 * DEGREE,
  radius: 0.75 * MM,
});

const NO_CALCIUM = { calciumArea: level('calciumArea', 0), calciumArc: level('calciumArc', 0) };

/** Stenosis is by area, as intravascular ultrasound reports it: 70% by area is 45% by diameter. */
export const PRESETS = {
  healthy: {
    label: 'Healthy',
    conditions: {
      lumenArea: level('lumenArea', REFERENCE_AREA),
      wallThickness: level('wallThickness', 0.27),
      ...NO_CALCIUM,
      branches: [],
    },
  },
  'soft-50': {
    label: '50% stenosis, no calcium',
    conditions: { lumenArea: stenosisProfile(0.5), ...NO_CALCIUM, branches: [] },
  },
  'calcified-70': {
    label: '70% stenosis, heavy calcium',
    conditions: {
      lumenArea: stenosisProfile(0.7),
      calciumArea: hump('calciumArea', 0, 3, [0, 0, 0.2, 1, 1, 0.2, 0, 0]),
      calciumArc: hump('calciumArc', 0, 320, [0, 0, 0.45, 1, 1, 0.45, 0, 0]),
      branches: [],
    },
  },
  'tight-90': {
    label: '90% stenosis, spotty calcium',
    conditions: { lumenArea: stenosisProfile(0.9), calciumArc: hump('calciumArc', 0, 80, NARROW), branches: [] },
  },
  bifurcation: {
    label: '60% stenosis at a branch',
    conditions: { lumenArea: stenosisProfile(0.6), branches: [branchAt(0.3, 0)] },
  },
  'two-branches': {
    label: 'Two branches',
    conditions: { branches: [branchAt(0.2, 0), branchAt(0.58, Math.PI)] },
  },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
