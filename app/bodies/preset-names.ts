// Apart from the poses themselves, so that the command line's help loads no geometry.
export const PRESET_LABELS = {
  rest: 'Rest',
  't-pose': 'T-pose',
  standing: 'Standing',
  walking: 'Walking',
  running: 'Running',
  sitting: 'Sitting',
  squatting: 'Squatting',
  reaching: 'Reaching',
};

export type PresetName = keyof typeof PRESET_LABELS;

export const PRESET_NAMES = Object.keys(PRESET_LABELS) as PresetName[];
