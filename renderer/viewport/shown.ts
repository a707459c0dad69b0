// What the viewport shows, gathered from the stores: the asset as posed or simulated, and the camera.
import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import type { Asset } from '../../app/asset/schema.ts';
import { motionsOf, type Motions } from '../../app/simulation/posture.ts';
import { LENGTHS } from '../../app/units.ts';
import { useSimulation } from '../simulate/simulation.ts';
import { currentAsset, useDocument } from '../store/document.ts';
import { useSettings } from '../store/settings.ts';
import { postureOf, useView } from '../store/view.ts';
import type { LengthUnit, Setting } from './gizmos/handle.ts';
import type { Lens } from './lens.ts';

export const useLens = create<{ lens: Lens | null }>(() => ({ lens: null }));

export const lengthUnit = (): LengthUnit => LENGTHS[useSettings.getState().units];

/** Works a value out again only when one of its inputs is a new object. */
function remembering<Value>(): (inputs: unknown[], make: () => Value) => Value {
  let last: { inputs: unknown[]; value: Value } | undefined;
  return (inputs, make) => {
    if (!last?.inputs.every((input, i) => input === inputs[i])) last = { inputs, value: make() };
    return last.value;
  };
}

const [rememberMotions, rememberSetting] = [remembering<Motions>(), remembering<Setting>()];

export function shownMotions(asset: Asset): Motions {
  const [view, { snapshot }] = [useView.getState(), useSimulation.getState()];
  return (
    snapshot?.motions ?? rememberMotions([asset, view.pose, view.loose], () => motionsOf(asset, postureOf(asset, view)))
  );
}

export function currentSetting(): Setting | null {
  const [asset, { lens }, { selection }] = [currentAsset(), useLens.getState(), useView.getState()];
  if (!asset || !lens) return null;
  const [motions, unit] = [shownMotions(asset), lengthUnit()];
  return rememberSetting([asset, motions, lens, selection, unit.symbol], () => {
    const parts = selection.flatMap((id) => asset.parts.filter((part) => part.id === id));
    return { asset, motions, lens, unit, parts };
  });
}

export function watchShown(listener: () => void): () => void {
  const endings = [useDocument, useView, useSimulation, useSettings, useLens].map((store) => store.subscribe(listener));
  return () => endings.forEach((end) => end());
}

export const useSetting = (): Setting | null => useSyncExternalStore(watchShown, currentSetting);
