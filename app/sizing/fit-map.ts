// The body on screen: its measurements for sizing, and where a size is tight or loose on it.
import { STANDARD, type StandardId } from '../bodies/measuring/definitions.ts';
import type { Figure } from '../bodies/measuring/figure.ts';
import { standardValue, takeMeasurement } from '../bodies/measuring/measure.ts';
import type { Region } from '../bodies/measuring/regions.ts';
import { HEIGHT, MASS, type Anchors } from '../bodies/predicting/estimate.ts';
import { SAME_AS } from '../bodies/predicting/predicted-body.ts';
import { CHEST, HEAD, NATURAL_WAIST, NAVEL } from './measures.ts';
import type { MeasureFit } from './recommend.ts';

const ALWAYS = [HEIGHT, MASS, HEAD, CHEST, NAVEL, 'hip_circumference'];

/** What a tape gives of these keys, and the main sizes from which the others are predicted. */
export function anchorsOn(figure: Figure, keys: string[]): Anchors {
  const taped = SAME_AS.filter(([, key]) => ALWAYS.includes(key) || keys.includes(key));
  return Object.fromEntries(taped.map(([id, key]) => [key, standardValue(figure, id) * (id === 'mass' ? 1 : 1000)]));
}

const [THIGHS, SHINS, FOREARMS] = (['thigh', 'lower leg', 'forearm'] as const).map((limb): Region[] => [
  `left ${limb}`,
  `right ${limb}`,
]);

/** The tape that a measure shows at, the regions that it colours, and its reach and lift as shares of the height. */
const PLACES: Record<string, [StandardId, Region[], number, number?]> = {
  [CHEST]: ['chest', ['trunk'], 0.085, -0.01],
  underbust_circumference: ['chest', ['trunk'], 0.03, -0.04],
  [NATURAL_WAIST]: ['waist', ['trunk'], 0.075, 0.03],
  [NAVEL]: ['waist', ['trunk'], 0.075],
  hip_circumference: ['hip', ['trunk'], 0.075],
  neck_circumference: ['neck', ['neck'], 0.015],
  [HEAD]: ['head', ['head'], 0.025, 0.02],
  thigh_circumference: ['thigh', THIGHS, 0.06, -0.03],
  calf_circumference: ['calf', SHINS, 0.05],
  wrist_circumference: ['wrist', FOREARMS, 0.015],
  crotch_height: ['ankle', SHINS, 0.03, 0.02],
  foot_length: ['ankle', SHINS, 0.04, -0.06],
  sleeve_outseam: ['wrist', FOREARMS, 0.02, 0.02],
  sleeve_length_spine_to_wrist: ['wrist', FOREARMS, 0.02, 0.02],
};

/** For each vertex, the `place` of the measures near it, blended, and how near they are. NaN where the chart says nothing. */
export function fitMap(figure: Figure, fits: MeasureFit[]): { places: Float32Array; strengths: Float32Array } {
  const { positions, anatomy } = figure;
  const [sums, weights] = [0, 0].map(() => new Float32Array(positions.length / 3));
  const height = standardValue(figure, 'height');
  for (const { key, place } of fits.filter((each) => each.key in PLACES)) {
    const [tape, regions, reach, lift = 0] = PLACES[key];
    const { spots } = takeMeasurement(figure, STANDARD[tape]);
    const level = spots.reduce((sum, { position }) => sum + position[2], 0) / spots.length + lift * height;
    for (const vertex of new Set(regions.flatMap((region) => [...anatomy.triangles(region)]))) {
      const weight = Math.max(0, 1 - Math.abs(positions[3 * vertex + 2] - level) / (reach * height));
      sums[vertex] += weight * place;
      weights[vertex] += weight;
    }
  }
  return {
    places: sums.map((sum, vertex) => sum / weights[vertex]),
    strengths: weights.map((weight) => Math.sin((Math.PI / 2) * Math.min(1, 1.6 * weight))),
  };
}
