// The shipped model's sliders. Apart from sex and age, 0 is what is typical of that sex and age, and more is larger.
import type { Slider } from './model.ts';

const group = (heading: string, range: [number, number], labels: Record<string, string>): Slider[] =>
  Object.entries(labels).map(([name, label]) => ({ name, label, group: heading, range, initial: 0 }));

/** These interact, and a change to one costs a whole evaluation. The rest add up, each linear on either side of 0. */
export const BUILD_SLIDERS: Slider[] = [
  /** 0 is female and 1 male. */
  { name: 'sex', label: 'Sex', group: 'Build', range: [0, 1], initial: 0.5 },
  /** Years. */
  { name: 'age', label: 'Age', group: 'Build', range: [1, 90], initial: 30 },
  ...group('Build', [-1, 1], { height: 'Height' }),
  ...group('Build', [-1, 2], { weight: 'Weight' }),
  ...group('Build', [-1, 1], { muscle: 'Muscle', proportions: 'Proportions', bust: 'Bust' }),
];

export const LOCAL_SLIDERS: Slider[] = [
  ...group('Girths', [-2, 2], {
    head_girth: 'Head',
    neck_girth: 'Neck',
    chest_girth: 'Chest',
    underbust_girth: 'Underbust',
    waist_girth: 'Waist',
    hip_girth: 'Hips',
    upper_arm_girth: 'Upper arm',
    forearm_girth: 'Forearm',
    wrist_girth: 'Wrist',
    thigh_girth: 'Thigh',
    knee_girth: 'Knee',
    calf_girth: 'Calf',
    ankle_girth: 'Ankle',
  }),
  ...group('Lengths', [-2, 2], {
    neck_length: 'Neck',
    back_length: 'Nape to waist',
    hip_length: 'Waist to hip',
    upper_arm_length: 'Upper arm',
    forearm_length: 'Forearm',
    hand_length: 'Hand',
    thigh_length: 'Thigh',
    shin_length: 'Shin',
    foot_length: 'Foot',
  }),
  ...group('Frame', [-2, 2], {
    shoulder_breadth: 'Shoulder breadth',
    torso_breadth: 'Torso breadth',
    torso_depth: 'Torso depth',
    hip_breadth: 'Hip breadth',
    hip_depth: 'Hip depth',
  }),
  ...group('Fat', [-1, 1], {
    face_fat: 'Face',
    belly_fat: 'Belly',
    buttock_fat: 'Buttocks',
    arm_fat: 'Arms',
    leg_fat: 'Legs',
  }),
  ...group('Muscles', [-1, 1], {
    chest_muscle: 'Chest',
    back_muscle: 'Back',
    arm_muscle: 'Arms',
    leg_muscle: 'Legs',
  }),
];

export const SLIDERS = [...BUILD_SLIDERS, ...LOCAL_SLIDERS];
