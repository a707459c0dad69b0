// The 70 CAESAR landmarks, and the 11 measurements that are estimated from them.
import type { Vec3 } from '../../geometry/vector.ts';
import { girth, path, upright, CROWN, type Definition } from './definitions.ts';

const MIDLINE = [
  'Cervicale',
  'Crotch',
  'Nuchale',
  'Sellion',
  'Substernale',
  'Supramenton',
  'Suprasternale',
  'Waist Preferred Posterior',
];

const PAIRED = [
  'ASIS',
  'PSIS',
  'Acromion',
  'Axilla Anterior',
  'Axilla Posterior',
  'Calcaneous Posterior',
  'Clavicale',
  'Dactylion',
  'Digit II',
  'Femoral Lateral Epicondyle',
  'Femoral Medial Epicondyle',
  'Humeral Lateral Epicondyle',
  'Humeral Medial Epicondyle',
  'Gonion',
  'Iliocristale',
  'Infraorbitale',
  'Knee Crease',
  'Lateral Malleolus',
  'Medial Malleolus',
  'Metacarpal-Phalangeal II',
  'Metacarpal-Phalangeal V',
  'Metatarsal-Phalangeal I',
  'Metatarsal-Phalangeal V',
  'Olecranon',
  'Radial Styloid',
  'Ulnar Styloid',
  'Radiale',
  'Sphyrion',
  'Thelion',
  'Tragion',
  'Trochanterion',
];

export const LANDMARKS = [...MIDLINE, ...PAIRED.flatMap((name) => [`Left ${name}`, `Right ${name}`])];

/** In the order of `LANDMARKS`. */
export type LandmarkPoints = (Vec3 | undefined)[];

/** The index of the same landmark on the other side. */
export const mirrorOf = (index: number): number =>
  index < MIDLINE.length ? index : MIDLINE.length + ((index - MIDLINE.length) ^ 1);

export const ESTIMATED: Definition[] = [
  girth('Ankle girth', 'right lower leg', 'Right Ankle Point'),
  path('Shoulder to elbow', 'Right Acromion', 'Right Olecranon'),
  path('Shoulder to wrist', 'Right Acromion', 'Right Olecranon', 'Right Ulnar Styloid'),
  path('Spine to wrist', 'Cervicale', 'Right Acromion', 'Right Olecranon', 'Right Ulnar Styloid'),
  girth('Chest girth', 'trunk', 'Left Thelion', 'Right Thelion'),
  upright('Crotch height', 'Crotch'),
  girth('Head girth', 'head', 'Glabella'),
  upright('Hip girth height', 'Buttock Point'),
  girth('Hip girth', 'trunk', 'Buttock Point'),
  girth('Neck base girth', 'neck', 'Cervicale', 'Left Lateral Neck', 'Right Lateral Neck'),
  upright('Stature', CROWN),
];

const SIDES: Record<string, string> = { l: 'left', lt: 'left', lft: 'left', r: 'right', rt: 'right', rgt: 'right' };
/** CAESAR's abbreviations, and other spellings. */
const WORDS: Record<string, string> = {
  ant: 'anterior',
  post: 'posterior',
  lat: 'lateral',
  med: 'medial',
  epicn: 'epicondyle',
  phal: 'phalangeal',
  pref: 'preferred',
  calcaneus: 'calcaneous',
  bustpoint: 'thelion',
  1: 'i',
  2: 'ii',
  5: 'v',
};

function wordsOf(name: string): string[] {
  const spaced = name.normalize('NFKC').replace(/(?<=[a-z])(?=[A-Z\d])|(?<=^[LR])(?=[A-Z][a-z]|[AP]SIS)/g, ' ');
  const words = spaced.toLowerCase().match(/[a-z\d]+/g) ?? [];
  return [...new Set(words.map((word) => [SIDES, WORDS].find((table) => Object.hasOwn(table, word))?.[word] ?? word))];
}

const SPELT = LANDMARKS.map(wordsOf);

/** The index of the landmark, whatever the order, case and punctuation of its words. Some CAESAR files cut names short. */
export function landmarkNamed(name: string): number | undefined {
  const words = wordsOf(name);
  const exact = SPELT.findIndex((own) => own.length === words.length && words.every((word) => own.includes(word)));
  if (exact >= 0) return exact;
  const text = words.join(' ').replace(/^((left|right) thelion) bust.*/, '$1');
  const fits = [...SPELT.keys()].filter((i) => text.length >= 7 && SPELT[i].join(' ').startsWith(text));
  return fits.length === 1 ? fits[0] : undefined;
}
