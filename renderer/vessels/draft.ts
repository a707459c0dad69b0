// What the Vessel workspace's fields ask for, and how it shows the vessel. None of it is saved or undone.
import { create } from 'zustand';
import type { Asset } from '../../app/asset/schema.ts';
import { TISSUES, type Tissue } from '../../app/vessels/grid.ts';
import type { MeasureName } from '../../app/vessels/measures.ts';
import { PRESETS } from '../../app/vessels/presets.ts';
import {
  DEFAULT_GUIDANCE,
  type Branch,
  type Conditions,
  type Guidance,
  type VesselEdit,
  type VesselRequest,
} from '../../app/vessels/request.ts';
import { requestOf } from '../../app/vessels/stored-request.ts';
import { assetOf, useDocument } from '../store/document.ts';
import { jobSlot } from '../store/job.ts';
import type { Opacities } from '../volumes/layers.ts';

export type EditBox = NonNullable<VesselEdit['box']>;

export interface Draft {
  mode: 'new' | 'edit';
  seed: number;
  conditions: Conditions;
  guidance: Guidance;
  tissues: Tissue[];
  box: EditBox | undefined;
  strength: number;
}

export const useDraft = create<Draft>(() => ({
  mode: 'new',
  seed: 1,
  conditions: PRESETS['calcified-70'].conditions,
  guidance: { method: DEFAULT_GUIDANCE },
  tissues: ['lumen', 'calcium'],
  box: undefined,
  strength: 1,
}));

export type Tab = MeasureName | 'centreline';

interface VesselView {
  /** Of the cross section, from 0 at the inlet to 1. Null: where the lumen is narrowest. */
  at: number | null;
  /** Of the long section and the cutaway, about z from +x. Null: through the first branch. */
  angle: number | null;
  cutaway: boolean;
  compare: 'before' | 'after' | 'both';
  tab: Tab;
  opacities: Opacities;
  /** Of the draw that made the open vessel. */
  warnings: string[];
}

export const useVesselView = create<VesselView>(() => ({
  at: null,
  angle: null,
  cutaway: true,
  compare: 'after',
  tab: 'lumenArea',
  opacities: {},
  warnings: [],
}));

export const vesselJob = jobSlot();

export const isVessel = (asset: Asset | null | undefined): asset is Asset => !!asset?.vessel && !!asset.volumes?.length;

/** Undefined leaves it to the network. */
export function setCondition<Name extends keyof Conditions>(name: Name, value: Conditions[Name]): void {
  const { [name]: _former, ...others } = useDraft.getState().conditions;
  useDraft.setState({ conditions: value ? { ...others, [name]: value } : others });
}

export function changeBranch(index: number, change: Partial<Branch>): void {
  const { branches = [] } = useDraft.getState().conditions;
  setCondition(
    'branches',
    branches.map((branch, at) => (at === index ? { ...branch, ...change } : branch)),
  );
}

const LEAST_SIDE = 0.02;

/** It stops short of the opposite face. */
export function moveBoxFace(end: keyof EditBox, axis: number, share: number): void {
  const { box } = useDraft.getState();
  if (!box) return;
  const [least, most] = end === 'low' ? [0, box.high[axis] - LEAST_SIDE] : [box.low[axis] + LEAST_SIDE, 1];
  useDraft.setState({
    box: { ...box, [end]: box[end].with(axis, Math.max(0, Math.min(Math.max(share, least), most, 1))) },
  });
}

export function requestOfDraft(draft: Draft, editing: boolean): Omit<VesselRequest, 'seed'> {
  const { conditions, guidance, tissues, box, strength } = draft;
  return { conditions, guidance, ...(editing && { edit: { tissues, strength, ...(box && { box }) } }) };
}

// The fields show what the open vessel was made with, also after an undo.
useDocument.subscribe((state, before) => {
  const [asset, isAnother] = [assetOf(state), state.serial !== before.serial];
  if (!isAnother && asset?.vessel === assetOf(before)?.vessel) return;
  useVesselView.setState({ compare: 'after', warnings: [], ...(isAnother && { at: null, angle: null }) });
  if (!isVessel(asset)) return useDraft.setState({ mode: 'new' });
  const request = requestOf(asset.vessel);
  if (!request) return useDraft.setState({ mode: 'edit', conditions: {}, box: undefined });
  const { seed, conditions = {}, guidance = { method: DEFAULT_GUIDANCE }, edit } = request;
  useDraft.setState({ seed, conditions, guidance });
  if (edit) useDraft.setState({ tissues: edit.tissues ?? [...TISSUES], box: edit.box, strength: edit.strength ?? 1 });
});
