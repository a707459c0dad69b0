// A body's make-up by tissue and by limb, for people to read.
import type { Segment } from './record.ts';
import { TISSUES } from './tissues.ts';

/** With their shares of the body's mass in women and in men, both sides together, from de Leva (1996). */
const REGIONS: [name: string, bones: RegExp, female: number, male: number][] = [
  ['Head and neck', /^(head|neck)$/, 0.0668, 0.0694],
  ['Trunk', /pelvis|spine|chest|clavicle/, 0.4257, 0.4346],
  ['Upper arms', /upper_arm/, 0.051, 0.0542],
  ['Forearms', /forearm/, 0.0276, 0.0324],
  ['Hands', /hand|_\d$/, 0.0112, 0.0122],
  ['Thighs', /thigh/, 0.2956, 0.2832],
  ['Shins', /shin/, 0.0962, 0.0866],
  ['Feet', /foot|toes/, 0.0258, 0.0274],
];

/** In kilograms and m³. */
export interface Amount {
  name: string;
  mass: number;
  volume: number;
}

export interface Region extends Amount {
  tissues: Amount[];
}

export interface Composition extends Region {
  /** `share` is of the body's mass, and `published` is de Leva's for young adults of that sex. */
  regions: (Region & { share: number; published: number })[];
}

const total = (values: number[]): number => values.reduce((sum, each) => sum + each, 0);

function regionOf(name: string, segments: readonly Segment[]): Region {
  const tissues = TISSUES.map((tissue, t) => {
    const volume = total(segments.map(({ volumes }) => volumes[t]));
    return { name: tissue.name, mass: volume * tissue.density, volume };
  });
  return {
    name,
    mass: total(tissues.map(({ mass }) => mass)),
    volume: total(tissues.map(({ volume }) => volume)),
    tissues,
  };
}

export function compositionOf(segments: readonly Segment[], sex = 0.5): Composition {
  const whole = regionOf('Body', segments);
  const regions = REGIONS.map(([name, bones, female, male]) => {
    const region = regionOf(
      name,
      segments.filter(({ bone }) => bones.test(bone)),
    );
    return { ...region, share: region.mass / whole.mass, published: female + sex * (male - female) };
  });
  return { ...whole, regions };
}
