// What the panel and the tapes share.
import { useMemo } from 'react';
import { create } from 'zustand';
import type { Asset } from '../../../app/asset/schema.ts';
import type { Definition } from '../../../app/bodies/measuring/definitions.ts';
import { figureOf, type Figure } from '../../../app/bodies/measuring/figure.ts';
import type { Unmet } from '../../../app/bodies/measuring/fit.ts';
import { readDefinitions, storedDefinitions } from '../../../app/bodies/measuring/own-definitions.ts';
import { measureFigure, type MeasurementSet, type TapedSet } from '../../../app/bodies/measuring/sets.ts';
import type { Targets } from '../../../app/bodies/measuring/targets.ts';
import { messageOf } from '../../../app/errors.ts';
import { LENGTHS, type Unit } from '../../../app/units.ts';
import { useAsset } from '../../store/document.ts';
import { setLayout, useSettings } from '../../store/settings.ts';
import { remembering } from '../../viewport/remembering.ts';

export type Mode = 'measure' | 'fit' | 'compare';

interface MeasuringState {
  /** The panel is on screen. */
  showing: boolean;
  mode: Mode;
  /** The name of the measurement under the pointer or the focus. */
  pointed?: string;
  /** The height that values are scaled to. */
  height?: number;
  targets: Targets;
  /** Of the last fit. */
  unmet: Unmet[];
  other?: MeasurementSet;
}

export const useMeasuring = create<MeasuringState>(() => ({ showing: false, mode: 'measure', targets: {}, unmet: [] }));

export const [TAPES, LANDMARKS_SHOWN] = ['measuring.tapes', 'measuring.landmarks'];
const OWN = 'measuring.own';

const SHOWN_DECIMALS = { mm: 0, cm: 1, m: 3, in: 1 };

export function useShownUnit(): Unit {
  const units = useSettings((settings) => settings.units);
  return useMemo(() => ({ ...LENGTHS[units], decimals: SHOWN_DECIMALS[units] }), [units]);
}

interface Own {
  definitions: Definition[];
  /** Why what the settings hold cannot be read. It is then left as it is. */
  error?: string;
}

const rememberOwn = remembering<Own>();

const ownOf = (stored: unknown): Own =>
  rememberOwn([stored], () => {
    try {
      return { definitions: stored ? readDefinitions(stored, 'The setting "measuring.own"') : [] };
    } catch (error) {
      return { definitions: [], error: messageOf(error) };
    }
  });

export const useOwn = (): Own => ownOf(useSettings(({ layout }) => layout[OWN]));

export const setOwn = (definitions: Definition[], source = 'Not added'): void =>
  setLayout(OWN, storedDefinitions(readDefinitions(storedDefinitions(definitions), source)));

interface Measured {
  figure?: Figure;
  set?: TapedSet;
  error?: string;
}

const rememberMeasured = remembering<Measured>();

function measured(asset: Asset | null, own: Definition[]): Measured {
  return rememberMeasured([asset?.skins?.[0], asset?.name, asset?.parts, own], () => {
    if (!asset?.skins?.length) return {};
    try {
      const figure = figureOf(asset);
      return { figure, set: measureFigure(figure, asset.name, own) };
    } catch (error) {
      return { error: messageOf(error) };
    }
  });
}

/** Of the open body. Empty if there is none. */
export const useMeasured = (): Measured => measured(useAsset(), useOwn().definitions);
