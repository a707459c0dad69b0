// How the document is being looked at. None of this is saved or undone.
import { create } from 'zustand';
import { restValue, travelOf, type JointValues } from '../../app/asset/kinematics.ts';
import type { Asset, Part } from '../../app/asset/schema.ts';
import { clamp } from '../../app/geometry/vector.ts';

interface ViewState {
  /** A part's id. It may be missing from the document, until an undo brings it back. */
  selected: string | null;
  /** Every selected part, in the order of choosing. The last is `selected`. */
  selection: string[];
  pose: JointValues;
  /** Goes up each time the user asks for the camera to be framed. */
  framings: number;
}

const GLIDE_MILLISECONDS = 350;

export const useView = create<ViewState>(() => ({ selected: null, selection: [], pose: {}, framings: 0 }));

let glideFrame = 0;

export const selectParts = (selection: string[]): void =>
  useView.setState({ selection, selected: selection.at(-1) ?? null });
export const select = (id: string | null): void => selectParts(id === null ? [] : [id]);

export function toggleSelected(id: string): void {
  const { selection } = useView.getState();
  selectParts(selection.includes(id) ? selection.filter((other) => other !== id) : [...selection, id]);
}

export const requestFraming = (): void => useView.setState(({ framings }) => ({ framings: framings + 1 }));

export function resetView(): void {
  cancelAnimationFrame(glideFrame);
  useView.setState({ selected: null, selection: [], pose: {} });
}

/** A joint's value, held within a range that may have been edited since it was posed. */
export function jointValue({ id, joint }: Part, pose: JointValues): number {
  return Object.hasOwn(pose, id) ? clamp(pose[id], ...travelOf(joint)) : restValue(joint);
}

export const jointValues = (asset: Asset, pose: JointValues): JointValues =>
  Object.fromEntries(asset.parts.map((part) => [part.id, jointValue(part, pose)]));

export function poseJoint(id: string, value: number): void {
  cancelAnimationFrame(glideFrame);
  useView.setState(({ pose }) => ({ pose: { ...pose, [id]: value } }));
}

export function glideToPose(asset: Asset, goal: JointValues): void {
  cancelAnimationFrame(glideFrame);
  const [from, to] = [jointValues(asset, useView.getState().pose), jointValues(asset, goal)];
  const start = matchMedia('(prefers-reduced-motion)').matches ? -Infinity : performance.now();
  const advance = (): void => {
    const time = (performance.now() - start) / GLIDE_MILLISECONDS;
    if (time >= 1) return useView.setState({ pose: goal });
    const eased = time * time * (3 - 2 * time);
    const values = asset.parts.map(({ id }) => [id, from[id] + eased * (to[id] - from[id])] as const);
    useView.setState({ pose: Object.fromEntries(values) });
    glideFrame = requestAnimationFrame(advance);
  };
  advance();
}
