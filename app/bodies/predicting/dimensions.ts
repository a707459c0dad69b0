// The dimensions that are predicted. Their keys are public: add to them, and rename none.
import type { Bundle } from './choices.ts';

/** What a child's dimension is scaled by: see children.ts. */
export type Growth = 'head' | 'stature' | 'length' | 'seated' | 'girth' | 'joint';

export interface Dimension {
  key: string;
  label: string;
  type: 'BONE' | 'FLESH';
  growth: Growth;
  description: string;
  /** The clause of ISO 7250-1:2017. */
  iso: string | null;
  /** Beside FULL_BODY. */
  bundles: Bundle[];
}

type Row = [key: string, type: Dimension['type'], growth: Growth, description: string, iso?: string];

const WHOLE: Row[] = [
  ['body_height', 'BONE', 'stature', 'Floor to the top of the head, standing. Under two years, lying.'],
  ['body_mass', 'FLESH', 'girth', 'Mass in light clothing.'],
];

const HEAD: Row[] = [
  ['head_circumference', 'FLESH', 'head', 'Around the head, above the brows and ears.', '6.3.12'],
  ['head_breadth', 'BONE', 'head', 'Across the head where it is widest, above the ears.', '6.3.10'],
  ['head_length', 'BONE', 'head', 'From between the brows to the back of the head.', '6.3.9'],
  ['face_length', 'BONE', 'head', 'Root of the nose to the bottom of the chin.', '6.3.11'],
  ['bizygomatic_breadth', 'BONE', 'head', 'Across the cheekbones.'],
  ['interpupillary_distance', 'BONE', 'head', 'Between the centres of the pupils.'],
  ['tragion_top_of_head', 'BONE', 'head', 'Height of the top of the head above the notch of the ear.'],
  ['bitragion_chin_arc', 'BONE', 'head', 'Ear to ear, over the tip of the chin.'],
  ['bitragion_submandibular_arc', 'FLESH', 'head', 'Ear to ear, under the jaw.'],
  ['bitragion_coronal_arc', 'BONE', 'head', 'Ear to ear, over the top of the head.'],
  ['bitragion_crinion_arc', 'BONE', 'head', 'Ear to ear, along the hairline.'],
  ['bitragion_frontal_arc', 'BONE', 'head', 'Ear to ear, just above the brows.'],
  ['bitragion_subnasale_arc', 'BONE', 'head', 'Ear to ear, just under the nose.'],
  ['ear_length', 'BONE', 'head', 'Top to bottom of the ear.'],
  ['ear_length_above_tragion', 'BONE', 'head', 'Notch of the ear to its top.'],
  ['ear_breadth', 'BONE', 'head', 'Front to back of the ear.'],
  ['ear_protrusion', 'BONE', 'head', 'How far the ear stands out from the head.'],
];

const NECK: Row[] = [
  ['neck_circumference', 'FLESH', 'joint', "Around the neck at the Adam's apple.", '6.4.9'],
  ['neck_circumference_base', 'FLESH', 'joint', 'Around the neck where it meets the shoulders.'],
];

const TORSO: Row[] = [
  ['chest_circumference', 'FLESH', 'girth', 'Around the fullest part of the chest or bust.', '6.4.10'],
  ['chest_circumference_scye', 'FLESH', 'girth', 'Around the chest, just under the armpits.'],
  ['underbust_circumference', 'FLESH', 'girth', 'Around the chest, just below the breasts.'],
  ['waist_circumference_natural', 'FLESH', 'girth', 'Around the waist where it is narrowest.', '6.4.11'],
  ['waist_circumference_omphalion', 'FLESH', 'girth', 'Around the waist at the navel.'],
  ['hip_circumference', 'FLESH', 'girth', 'Around the fullest part of the buttocks.'],
  ['shoulder_circumference', 'FLESH', 'girth', 'Around the shoulders and upper arms, over the deltoids.'],
  ['vertical_trunk_circumference', 'FLESH', 'stature', 'Around the trunk, over one shoulder and through the crotch.'],
  ['shoulder_breadth', 'BONE', 'girth', 'Across the outsides of the upper arms.', '6.2.8'],
  ['biacromial_breadth', 'BONE', 'stature', 'Between the bony tips of the shoulders.', '6.2.7'],
  ['shoulder_length', 'BONE', 'stature', 'Base of the neck to the tip of the shoulder.'],
  ['interscye_i', 'FLESH', 'girth', 'Across the back, between the folds of the armpits.'],
  ['interscye_ii', 'FLESH', 'girth', 'Across the back, midway between the armpits and the tops of the shoulders.'],
  ['chest_breadth', 'BONE', 'girth', 'Across the rib cage.', '6.1.11'],
  ['chest_depth', 'FLESH', 'girth', 'Back to front at the fullest part of the chest.'],
  ['bust_point_breadth', 'FLESH', 'girth', 'Between the nipples or bust points.'],
  ['neck_to_bust_point_length', 'FLESH', 'stature', 'Side of the neck to the nipple or bust point.'],
  ['strap_length', 'FLESH', 'stature', 'From one bust point, around the back of the neck, to the other.'],
  ['scye_depth', 'BONE', 'stature', 'Down the spine, from the nape to the level of the armpits.'],
  ['waist_breadth', 'FLESH', 'girth', 'Across the waist at the navel.'],
  ['waist_depth', 'FLESH', 'girth', 'Back to front at the navel.'],
  ['abdominal_depth_sitting', 'FLESH', 'girth', 'Back to the front of the belly, seated.'],
  ['back_waist_length', 'BONE', 'stature', 'Down the spine, from the nape to the natural waist.'],
  ['back_waist_length_omphalion', 'BONE', 'stature', 'Down the spine, from the nape to the level of the navel.'],
  ['front_waist_length', 'BONE', 'stature', 'Front of the neck to the natural waist.'],
  ['front_waist_length_omphalion', 'BONE', 'stature', 'Front of the neck to the navel.'],
  ['front_waist_length_sitting', 'BONE', 'stature', 'Top of the breastbone to the navel, seated.'],
  ['waist_hip_length', 'BONE', 'stature', 'Down the side, from the waist to the fullest part of the buttocks.'],
  ['hip_breadth', 'FLESH', 'girth', 'Across the hips, standing.', '6.1.12'],
  ['hip_breadth_sitting', 'FLESH', 'girth', 'Across the hips or thighs, seated.'],
  ['hip_breadth_bicristal', 'BONE', 'stature', 'Across the crests of the pelvis.'],
  ['bispinous_breadth', 'BONE', 'stature', 'Between the front points of the pelvis.'],
  ['buttock_depth', 'FLESH', 'girth', 'Back to front at the fullest part of the buttocks.'],
  [
    'crotch_length_natural',
    'FLESH',
    'stature',
    'Natural waist in front, through the crotch, to the same level behind.',
  ],
  ['crotch_length_omphalion', 'FLESH', 'stature', 'Navel, through the crotch, to the same level behind.'],
  ['crotch_length_posterior_natural', 'FLESH', 'stature', 'Crotch to the back of the natural waist.'],
  ['crotch_length_posterior_omphalion', 'FLESH', 'stature', 'Crotch to the back at the level of the navel.'],
  ['cervicale_height', 'BONE', 'length', 'Floor to the bone at the nape.'],
  ['neck_height_lateral', 'BONE', 'length', 'Floor to the base of the neck, at its side.'],
  ['shoulder_height', 'BONE', 'length', 'Floor to the bony tip of the shoulder.', '6.1.4'],
  ['suprasternale_height', 'BONE', 'length', 'Floor to the top of the breastbone.'],
  ['axilla_height', 'BONE', 'length', 'Floor to the armpit.'],
  ['chest_height', 'BONE', 'length', 'Floor to the fullest part of the chest.'],
  ['tenth_rib_height', 'BONE', 'length', 'Floor to the bottom of the rib cage.'],
  ['waist_height_natural', 'BONE', 'length', 'Floor to the natural waist.'],
  ['waist_height_omphalion', 'BONE', 'length', 'Floor to the navel.'],
  ['waist_height_iliocristale', 'BONE', 'length', 'Floor to the crest of the pelvis.'],
  ['sitting_height', 'BONE', 'seated', 'Seat to the top of the head.', '6.2.1'],
  ['eye_height_sitting', 'BONE', 'seated', 'Seat to the outer corner of the eye.', '6.2.2'],
  ['cervicale_height_sitting', 'BONE', 'stature', 'Seat to the bone at the nape.'],
  ['midshoulder_height_sitting', 'BONE', 'stature', 'Seat to the middle of the top of the shoulder.'],
  ['shoulder_height_sitting', 'BONE', 'stature', 'Seat to the bony tip of the shoulder.'],
  ['waist_height_sitting_natural', 'BONE', 'stature', 'Seat to the natural waist.'],
  ['waist_height_sitting_omphalion', 'BONE', 'stature', 'Seat to the navel.'],
  ['elbow_rest_height', 'BONE', 'stature', 'Seat to the underside of the bent elbow.', '6.2.5'],
];

const ARM: Row[] = [
  ['span', 'BONE', 'stature', 'Fingertip to fingertip, with the arms spread.'],
  ['sleeve_outseam', 'BONE', 'stature', 'Tip of the shoulder to the wrist, with the arm straight.'],
  ['sleeve_length_spine_to_wrist', 'BONE', 'stature', 'Spine to the wrist, around the raised, bent elbow.'],
  ['sleeve_length_spine_to_elbow', 'BONE', 'stature', 'Spine to the raised, bent elbow.'],
  ['sleeve_length_spine_to_scye', 'BONE', 'stature', 'Spine to the back of the armhole, with the arms raised.'],
  ['upper_arm_length', 'BONE', 'stature', 'Tip of the shoulder to the head of the radius.'],
  ['shoulder_elbow_length', 'BONE', 'stature', 'Tip of the shoulder to the underside of the bent elbow.', '6.2.6'],
  ['forearm_length', 'BONE', 'stature', 'Head of the radius to the wrist.'],
  ['forearm_hand_length', 'BONE', 'stature', 'Back of the bent elbow to the fingertip.'],
  ['forearm_grip_length', 'BONE', 'stature', 'Back of the bent elbow to the centre of the grip.'],
  ['forearm_forearm_breadth', 'FLESH', 'girth', 'Across both forearms, with the elbows bent at the sides.'],
  ['scye_circumference', 'FLESH', 'girth', 'Around the armhole, over the tip of the shoulder.'],
  ['upper_arm_circumference_axillary', 'FLESH', 'girth', 'Around the hanging arm at the armpit.'],
  ['upper_arm_circumference_flexed', 'FLESH', 'girth', 'Around the flexed biceps.', '6.3.19'],
  ['elbow_circumference', 'FLESH', 'joint', 'Around the straight elbow.'],
  [
    'forearm_circumference',
    'FLESH',
    'joint',
    'Around the forearm, with the elbow bent and the fist clenched.',
    '6.3.20',
  ],
  ['wrist_circumference', 'FLESH', 'joint', 'Around the wrist.', '6.4.12'],
  ['wrist_height', 'BONE', 'length', 'Floor to the wrist of the hanging arm.'],
  ['wrist_height_sitting', 'BONE', 'length', 'Floor to the wrist of the hanging arm, seated.'],
  ['hand_length', 'BONE', 'stature', 'Wrist to the tip of the middle finger.', '6.3.1'],
  ['palm_length', 'BONE', 'stature', 'Wrist to the base of the middle finger.', '6.3.2'],
  ['hand_breadth', 'BONE', 'girth', 'Across the knuckles.', '6.3.3'],
  ['hand_circumference', 'FLESH', 'girth', 'Around the knuckles, without the thumb.'],
  ['thumb_breadth', 'BONE', 'girth', 'Across the thumb at its joint.'],
  ['wrist_index_finger_length', 'BONE', 'stature', 'Wrist to the tip of the index finger.'],
  ['wrist_thumbtip_length', 'BONE', 'stature', 'Wrist to the tip of the thumb.'],
  ['wrist_grip_length', 'BONE', 'stature', 'Wrist to the centre of the grip.'],
  ['thumbtip_reach', 'BONE', 'stature', 'Wall behind the back to the tip of the thumb, reaching forward.'],
  ['wrist_wall_length', 'BONE', 'stature', 'Wall behind the back to the wrist, reaching forward.'],
  [
    'wrist_wall_length_extended',
    'BONE',
    'stature',
    'Wall behind the back to the wrist, with the shoulder pushed forward.',
  ],
  ['overhead_reach', 'BONE', 'length', 'Floor to the fingertip of the raised arm.'],
  ['overhead_reach_extended', 'BONE', 'length', 'Floor to the fingertip of the raised arm, on tiptoe.'],
  ['overhead_reach_sitting', 'BONE', 'stature', 'Seat to the fingertip of the raised arm.'],
];

const LEG: Row[] = [
  ['crotch_height', 'BONE', 'length', 'Floor to the crotch: the inseam.', '6.1.7'],
  ['trochanterion_height', 'BONE', 'length', 'Floor to the top of the thigh bone, at the side of the hip.'],
  ['buttock_height', 'BONE', 'length', 'Floor to the fullest part of the buttocks.'],
  ['gluteal_furrow_height', 'BONE', 'length', 'Floor to the fold under the buttock.'],
  ['functional_leg_length', 'BONE', 'length', 'Back of the body to the sole, seated with the leg straight.'],
  ['buttock_knee_length', 'BONE', 'length', 'Back of the buttocks to the front of the knee, seated.', '6.4.8'],
  ['buttock_popliteal_length', 'BONE', 'length', 'Back of the buttocks to the back of the knee, seated.', '6.4.7'],
  ['thigh_circumference', 'FLESH', 'girth', 'Around the thigh, just under the buttock.', '6.4.13'],
  ['lower_thigh_circumference', 'FLESH', 'girth', 'Around the thigh, just above the kneecap.'],
  ['thigh_clearance', 'FLESH', 'girth', 'Seat to the top of the thigh.', '6.2.12'],
  ['knee_circumference', 'FLESH', 'joint', 'Around the knee, over the kneecap.'],
  ['knee_height', 'BONE', 'length', 'Floor to the middle of the kneecap.'],
  ['knee_height_sitting', 'BONE', 'length', 'Floor to the top of the knee, seated.', '6.2.13'],
  ['lateral_femoral_epicondyle_height', 'BONE', 'length', 'Floor to the pivot of the knee, on its outer side.'],
  ['popliteal_height', 'BONE', 'length', 'Floor to the underside of the knee, seated.', '6.2.11'],
  ['tibial_height', 'BONE', 'length', 'Floor to the top of the shin bone.', '6.1.8'],
  ['calf_circumference', 'FLESH', 'girth', 'Around the fullest part of the calf.', '6.4.14'],
  ['calf_height', 'BONE', 'length', 'Floor to the fullest part of the calf.'],
  ['ankle_circumference', 'FLESH', 'joint', 'Around the narrowest part of the ankle.'],
  ['lateral_malleolus_height', 'BONE', 'stature', 'Floor to the outer ankle bone.'],
  ['bimalleolar_breadth', 'BONE', 'joint', 'Across the ankle bones.'],
  ['heel_ankle_circumference', 'FLESH', 'stature', 'Around the heel and the front of the ankle.'],
  ['heel_breadth', 'BONE', 'girth', 'Across the heel.'],
  ['foot_length', 'BONE', 'stature', 'Heel to the longest toe.', '6.3.7'],
  ['foot_breadth', 'BONE', 'stature', 'Across the widest part of the foot.', '6.3.8'],
  ['ball_of_foot_length', 'BONE', 'stature', 'Heel to the ball of the foot.'],
  ['ball_of_foot_circumference', 'FLESH', 'girth', 'Around the ball of the foot.'],
];

/** "waist_circumference_omphalion" is "Waist Circumference (Navel)". */
const labelOf = (key: string): string =>
  key
    .replace(/_(natural|omphalion|sitting|base|flexed|extended|lateral|axillary|bicristal|iliocristale)$/, ' ($1)')
    .replace('omphalion', 'navel')
    .replaceAll('_', ' ')
    .replace(/\b(ii|(?!(of|to)\b)\w)/g, (start) => start.toUpperCase());

const inBundles = (rows: Row[], ...bundles: Bundle[]): Dimension[] =>
  rows.map(([key, type, growth, description, iso = null]) => ({
    key,
    label: labelOf(key),
    type,
    growth,
    description,
    iso,
    bundles,
  }));

export const DIMENSIONS: Dimension[] = [
  ...inBundles(WHOLE),
  ...inBundles(HEAD, 'HEAD_FACE'),
  ...inBundles(NECK, 'HEAD_FACE', 'TORSO'),
  ...inBundles(TORSO, 'TORSO'),
  ...inBundles(ARM, 'HAND_ARM'),
  ...inBundles(LEG, 'LEGS_FEET'),
];

export const dimensionsIn = (bundle: Bundle): Dimension[] =>
  DIMENSIONS.filter(({ bundles }) => bundle === 'FULL_BODY' || bundles.includes(bundle));
