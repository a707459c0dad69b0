// What a measurement is, and the 16 standard ones.
import { z } from 'zod';
import { REGIONS, type Region } from './regions.ts';

/** Every body has these two places besides its landmarks. */
export const FLOOR = 'Floor';
export const CROWN = 'Top of Head';

const name = z.string().trim().min(1).max(80);

export const definitionSchema = z.discriminatedUnion('kind', [
  /** Straight from each landmark to the next. */
  z.object({ name, kind: z.literal('length'), through: z.array(name).min(2) }),
  /** The difference in height. */
  z.object({ name, kind: z.literal('height'), through: z.tuple([name, name]) }),
  /** Across the region at the middle of the landmarks, and then `offset` metres along it. Three fix the plane alone. */
  z.object({
    name,
    kind: z.literal('girth'),
    through: z.array(name).min(1).max(3),
    around: z.enum(REGIONS),
    offset: z.number().min(-2).max(2).optional(),
  }),
]);

export type Definition = z.infer<typeof definitionSchema>;

export const girth = (name: string, around: Region, ...through: string[]): Definition => ({
  name,
  kind: 'girth',
  through,
  around,
});
export const path = (name: string, ...through: string[]): Definition => ({ name, kind: 'length', through });
export const upright = (name: string, top: string, bottom = FLOOR): Definition => ({
  name,
  kind: 'height',
  through: [top, bottom],
});

/** In the order of their letters in the literature, A to P. */
export const STANDARD = {
  head: girth('Head circumference', 'head', 'Glabella'),
  neck: girth('Neck circumference', 'neck', 'Infrathyroid'),
  trunk: upright('Shoulder to crotch height', 'Suprasternale', 'Crotch'),
  chest: girth('Chest circumference', 'trunk', 'Left Thelion', 'Right Thelion'),
  waist: girth('Waist circumference', 'trunk', 'Omphalion'),
  hip: girth('Hip circumference', 'trunk', 'Buttock Point'),
  wrist: girth('Wrist circumference', 'right forearm', 'Right Ulnar Styloid'),
  bicep: girth('Bicep circumference', 'right upper arm', 'Right Biceps Point'),
  forearm: girth('Forearm circumference', 'right forearm', 'Right Forearm Point'),
  arm: path('Arm length', 'Right Acromion', 'Right Radiale', 'Right Ulnar Styloid'),
  inseam: upright('Inside leg height', 'Crotch'),
  thigh: girth('Thigh circumference', 'left thigh', 'Left Gluteal Furrow'),
  calf: girth('Calf circumference', 'left lower leg', 'Left Calf Point'),
  ankle: girth('Ankle circumference', 'left lower leg', 'Left Ankle Point'),
  shoulders: path('Shoulder breadth', 'Left Acromion', 'Right Acromion'),
  height: upright('Height', CROWN),
};

export type StandardId = keyof typeof STANDARD;
export const STANDARD_IDS = Object.keys(STANDARD) as StandardId[];

export const letterOf = (id: StandardId): string => String.fromCharCode(65 + STANDARD_IDS.indexOf(id));

/** How files name a measurement: `chest_circumference`. */
export const keyOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '_')
    .replace(/^_|_$/g, '') || name;
