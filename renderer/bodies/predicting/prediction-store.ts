// The person whom the panel describes, and their prediction. Other panels may read both.
import { useEffect, useMemo } from 'react';
import { create } from 'zustand';
import type { Build, Region, Sex, UnitSystem } from '../../../app/bodies/predicting/choices.ts';
import { HEIGHT, MASS } from '../../../app/bodies/predicting/estimate.ts';
import { dimensionNamed } from '../../../app/bodies/predicting/names.ts';
import { personOf, type Person } from '../../../app/bodies/predicting/person.ts';
import { readRequest, RequestError, type PredictRequest } from '../../../app/bodies/predicting/request.ts';
import type { Tables } from '../../../app/bodies/predicting/tables.ts';
import { messageOf } from '../../../app/errors.ts';
import { host } from '../../store/engine.ts';
import { useShownUnits } from './shown-units.ts';

export interface Form {
  sex: Sex;
  age?: number;
  build: Build;
  region: Region;
  /** A field for each key, in millimetres and kilograms. An empty field is undefined. */
  anchors: Record<string, number | undefined>;
}

export const useForm = create<Form>(() => ({
  sex: 'female',
  build: 'CIVILIAN',
  region: 'GLOBAL',
  anchors: { [HEIGHT]: undefined, [MASS]: undefined },
}));

export const setAnchor = (key: string, value: number | undefined): void =>
  useForm.setState(({ anchors }) => ({ anchors: { ...anchors, [key]: value } }));

export const removeAnchor = (key: string): void =>
  useForm.setState(({ anchors: { [key]: _removed, ...anchors } }) => ({ anchors }));

const useLoaded = create<{ tables?: Tables; error?: string }>(() => ({}));
let loading = false;

export async function loadTables(): Promise<void> {
  if (loading || useLoaded.getState().tables) return;
  loading = true;
  try {
    useLoaded.setState({ tables: await host().engine.dimensionTables(), error: undefined });
  } catch (error) {
    useLoaded.setState({ error: messageOf(error) });
  } finally {
    loading = false;
  }
}

/** Both are missing while the tables load. */
export function useTables(): { tables?: Tables; error?: string } {
  useEffect(() => void loadTables(), []);
  return useLoaded();
}

export const requestOf = ({ sex, age, build, region, anchors }: Form, system?: UnitSystem): PredictRequest =>
  readRequest({
    input_data: { subject: { gender: sex, exact_age: age, input_origin_region: region }, anchors },
    output_settings: {
      calculation: { target_region: region, body_build_type: build },
      output_format: { unit_system: system },
    },
  }).request;

/** No person and no faults: too little has been typed, or the tables have not loaded. */
export function usePrediction(): { person?: Person; faults: string[] } {
  const [form, { tables }, { system }] = [useForm(), useTables(), useShownUnits()];
  return useMemo(() => {
    try {
      const typedIn = system === 'metric' ? ['cm', 'kg'] : ['inch', 'lb'];
      return { person: tables && personOf(tables, requestOf(form), typedIn), faults: [] };
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      const faults = error.faults.flatMap(({ path, complaint }) => {
        const field = String(path.at(-1));
        return field === 'anchors' ? [] : `${dimensionNamed(field)?.label ?? 'Age'} ${complaint}`;
      });
      return { faults };
    }
  }, [form, tables, system]);
}
