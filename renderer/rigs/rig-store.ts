// How the Rig workspace is set. None of this is saved or undone.
import { create } from 'zustand';
import { jobSlot } from '../store/job.ts';

interface RigState {
  /** The selected joints' weights show as a heat map. */
  weights: boolean;
  /** Moving a joint moves its twin. */
  symmetric: boolean;
  /** A predicted rig is bound again after each edit of its skeleton. */
  rebinds: boolean;
}

export const useRig = create<RigState>(() => ({ weights: true, symmetric: true, rebinds: true }));

/** Predicting and binding take turns, since each replaces what the other makes. */
export const rigging = jobSlot();
export const comparing = jobSlot();
