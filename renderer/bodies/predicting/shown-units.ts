import type { UnitSystem } from '../../../app/bodies/predicting/choices.ts';
import { KILOGRAMS, LENGTHS, type Unit } from '../../../app/units.ts';
import { useSettings } from '../../store/settings.ts';

export interface ShownUnits {
  system: UnitSystem;
  length: Unit;
  mass: Unit;
}

const METRIC: ShownUnits = {
  system: 'metric',
  length: { ...LENGTHS.cm, decimals: 1, step: 1 },
  mass: { ...KILOGRAMS, decimals: 1, step: 1 },
};
const IMPERIAL: ShownUnits = {
  system: 'imperial',
  length: { ...LENGTHS.in, decimals: 1, step: 0.5 },
  mass: { ...METRIC.mass, symbol: 'lb', size: 0.45359237 },
};

/** People know their sizes in centimetres or inches, whatever they draw furniture in. */
export const useShownUnits = (): ShownUnits => useSettings(({ units }) => (units === 'in' ? IMPERIAL : METRIC));

/** The unit of a dimension, and what turns its millimetres into the metres that a unit's size is in. */
export const unitFor = (key: string, { length, mass }: ShownUnits): { unit: Unit; scale: number } =>
  key === 'body_mass' ? { unit: mass, scale: 1 } : { unit: length, scale: 0.001 };
