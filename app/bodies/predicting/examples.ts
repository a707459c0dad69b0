// Requests that show each use.

const [MAN, WOMAN] = [
  { gender: 'male', exact_age: 35 },
  { gender: 'female', exact_age: 28 },
];
const HIS = { subject: MAN, anchors: { body_height: 1780, body_mass: 82 } };
const HERS = { subject: WOMAN, anchors: { body_height: 1660, body_mass: 62 } };

export const EXAMPLES = [
  { name: 'strong_anchors', description: 'Every dimension, from height and mass.', request: { input_data: HIS } },
  {
    name: 'rich_anchors',
    description: 'Girths narrow the intervals.',
    request: {
      input_data: { ...HERS, anchors: { ...HERS.anchors, chest_circumference: 900, hip_circumference: 980 } },
    },
  },
  {
    name: 'single_anchor',
    description: 'From a foot alone, in inches.',
    request: {
      input_data: { input_unit_system: 'imperial', subject: { gender: 'male' }, anchors: { foot_length: 10.5 } },
      output_settings: { output_format: { unit_system: 'imperial' } },
    },
  },
  {
    name: 'targeted_dimensions',
    description: 'Only what a pair of trousers needs.',
    request: {
      input_data: HERS,
      output_settings: {
        requested_dimensions: {
          specific_dimensions: ['waist_circumference_natural', 'hip_circumference', 'crotch_height'],
        },
      },
    },
  },
  {
    name: 'bundle_filter',
    description: 'The head and face.',
    request: { input_data: HIS, output_settings: { requested_dimensions: { bundle: 'HEAD_FACE' } } },
  },
  {
    name: 'regional_calibration',
    description: 'A woman in India, from her mass.',
    request: {
      input_data: { subject: { ...WOMAN, input_origin_region: 'INDIA' }, anchors: { body_mass: 55 } },
      output_settings: { calculation: { target_region: 'INDIA' } },
    },
  },
  {
    name: 'body_build_type',
    description: 'The build of the soldiers who were surveyed.',
    request: { input_data: HIS, output_settings: { calculation: { body_build_type: 'ATHLETIC' } } },
  },
  {
    name: 'pediatric',
    description: 'A girl of seven, from her age alone.',
    request: { input_data: { subject: { gender: 'female', exact_age: 7 } } },
  },
];
