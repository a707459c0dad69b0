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
import { useLooks } from './looks.ts';
import { remembering } from './remembering.ts';

export const useLens = create<{ lens: Lens | null }>(() => ({ lens: null }));

export const lengthUnit = (): LengthUnit => LENGTHS[useSettings.getState().units];

const [rememberPosed, rememberSetting] = [remembering<Pick<Setting, 'motions' | 'stance'>>(), remembering<Setting>()];

function posed(asset: Asset): Pick<Setting, 'motions' | 'stance'> {
  const view = useView.getState();
  return rememberPosed([asset, view.pose, view.loose, view.playback, view.tool === 'pivot'], () => {
    const posture = postureOf(asset, view);
    return { motions: motionsOf(asset, posture), stance: posture.stance };
  });
}

export const shownMotions = (asset: Asset): Motions =>
  useSimulation.getState().snapshot?.motions ?? posed(asset).motions;

export function currentSetting(): Setting | null {
  const [asset, { lens }, { selection }] = [currentAsset(), useLens.getState(), useView.getState()];
  if (!asset || !lens) return null;
  const [motions, unit] = [shownMotions(asset), lengthUnit()];
  return rememberSetting(
    [asset, motions, lens, selection, unit.symbol, asset.skins && useDocument.getState().dragging],
    () => {
      const parts = selection.flatMap((id) => asset.parts.filter((part) => part.id === id));
      const simulated = motions !== posed(asset).motions;
      return { asset, motions, stance: posed(asset).stance, simulated, lens, unit, parts };
    },
  );
}

export function watchShown(listener: () => void): () => void {
  const endings = [useDocument, useView, useSimulation, useSettings, useLens, useLooks].map((store) =>
    store.subscribe(listener),
  );
  return () => endings.forEach((end) => end());
}

export const useSetting = (): Setting | null => useSyncExternalStore(watchShown, currentSetting);
