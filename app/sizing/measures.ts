// The body measurements that a guide's column can stand for, and the units that it can be in.

/** In millimetres or kilograms. */
export const UNITS = { cm: 10, in: 25.4, mm: 1, kg: 1, lb: 0.45359237 };
export type UnitName = keyof typeof UNITS;

export interface Measure {
  name: string;
  /** An adult's, in millimetres or kilograms. It tells inches from centimetres, and a slip from a size. */
  typical: number;
  /** A size that is too small in a firm measure cannot be worn. One that is too short can. */
  firm: boolean;
  /** Headings without their case, accents, spaces and words such as "circumference". */
  headings?: RegExp;
  /** Millimetres that a regular fit leaves, offered when a chart gives the garment's own measure. */
  ease?: number;
}

const firm = (name: string, typical: number, headings?: RegExp, ease?: number): Measure => ({
  name,
  typical,
  firm: true,
  headings,
  ease,
});
const soft = (name: string, typical: number, headings?: RegExp): Measure => ({ name, typical, firm: false, headings });

export const [CHEST, HEAD] = ['chest_circumference', 'head_circumference'];
export const [NAVEL, NATURAL_WAIST] = ['waist_circumference_omphalion', 'waist_circumference_natural'];

/** By the keys of the predicted dimensions. "Sleeve" has no heading, since a chart seldom says where it starts. */
export const MEASURES: Record<string, Measure> = {
  [CHEST]: firm(
    'Chest',
    1000,
    /^((chest|bust){1,2}|brust|oberweite|poitrine|pecho|busto|petto|torace|borst|pittopit|胸囲|ハスト|胸围)$/,
    80,
  ),
  [NAVEL]: firm(
    'Waist at the navel',
    850,
    /^(waist(atthenavel|navel|omphalion)?|taillen?|bund|cintura|vita|ウエスト|腰围)$/,
    20,
  ),
  [NATURAL_WAIST]: firm('Natural waist', 780, /^(naturalwaist|waistnatural)$/, 20),
  hip_circumference: firm(
    'Hips',
    1020,
    /^((low)?hips?|seat|hipseat|hufte?|hanches?|bassin|caderas?|fianchi|heup|ヒッフ|臀围)$/,
    40,
  ),
  underbust_circumference: firm('Underbust', 800, /^(underbust|unterbrust)$/),
  neck_circumference: firm('Neck', 380, /^(neck|collar|hals|kragen|cou|cuello)$/, 15),
  [HEAD]: firm('Head', 570, /^(head|kopf|tete|cabeza|頭囲)$/),
  thigh_circumference: firm('Thigh', 590, /^(thigh|oberschenkel|cuisse)$/, 40),
  calf_circumference: firm('Calf', 380, /^(calf|waden?|mollet)$/, 10),
  wrist_circumference: firm('Wrist', 165, /^wrist$/),
  hand_circumference: firm('Hand', 200, /^(hand|palm)$/),
  foot_length: firm('Foot length', 260, /^(foot(length)?|heeltotoe|fußlange|fusslange)$/, 10),
  foot_breadth: firm('Foot width', 97, /^foot(width|breadth)$/),
  body_height: soft('Height', 1700, /^(height|stature|korpergroße|korpergrosse|altura|estatura|altezza|身長|身高)$/),
  body_mass: soft('Weight', 75, /^(weight|mass|gewicht|poids|peso|体重)$/),
  crotch_height: soft('Inside leg', 800, /^((inseam|insideleg)(length)?|crotchheight|schrittlange|entrejambe|股下)$/),
  sleeve_length_spine_to_wrist: soft('Sleeve from the spine', 850, /^sleevefromthespine$/),
  sleeve_outseam: soft('Arm length', 570, /^arm(length)$/),
  biacromial_breadth: soft('Shoulder breadth', 390),
};

export const unitsFor = (measure?: string): UnitName[] => (measure === 'body_mass' ? ['kg', 'lb'] : ['cm', 'in', 'mm']);
