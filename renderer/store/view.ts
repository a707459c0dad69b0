// How the document is being looked at. None of this is saved or undone.
import { create } from 'zustand';
import { restValue, travelOf, type JointValues } from '../../app/asset/kinematics.ts';
import type { Asset, Part } from '../../app/asset/schema.ts';
import type { Clip, Stance } from '../../app/asset/skin-schema.ts';
import { clamp, type Pose, type Vec3 } from '../../app/geometry/vector.ts';
import type { Posture } from '../../app/simulation/posture.ts';
import { stanceAt } from '../../app/skinning/clip.ts';
import { restStance } from '../../app/skinning/stance.ts';

/** `pivot` moves a skeleton's joints within its skin. */
export type Tool = 'select' | 'move' | 'rotate' | 'resize' | 'joint' | 'pivot';
export type Option =
  'grid' | 'xray' | 'boxes' | 'colliders' | 'centres' | 'sweep' | 'contacts' | 'skeleton' | 'orthographic';

export interface ViewState {
  /** A part's id. It may be missing from the document, until an undo brings it back. */
  selected: string | null;
  /** Every selected part, in the order of choosing. The last is `selected`. */
  selection: string[];
  /** The part under the pointer. */
  hovered: string | null;
  pose: JointValues;
  loose: Posture['loose'];
  /** The clip that shows in place of the document's stance, by name. `frame` need not be whole. */
  playback: { clip: string; frame: number; playing: boolean } | null;
  tool: Tool;
  options: Readonly<Record<Option, boolean>>;
  /** Goes up each time the user asks for the camera to be framed. */
  framings: number;
  /** The last request to look from a direction, which points at the camera. `zoom` multiplies the distance. */
  viewpoint: { back: Vec3; zoom?: number } | null;
}

const GLIDE_MILLISECONDS = 350;

export const useView = create<ViewState>(() => ({
  selected: null,
  selection: [],
  hovered: null,
  pose: {},
  loose: {},
  playback: null,
  tool: 'select',
  options: {
    grid: true,
    xray: false,
    boxes: false,
    colliders: false,
    centres: false,
    sweep: false,
    contacts: true,
    skeleton: true,
    orthographic: false,
  },
  framings: 0,
  viewpoint: null,
}));

let glideFrame = 0;

export const selectParts = (selection: string[]): void =>
  useView.setState({ selection, selected: selection.at(-1) ?? null });
export const select = (id: string | null): void => selectParts(id === null ? [] : [id]);

export function toggleSelected(id: string): void {
  const { selection } = useView.getState();
  selectParts(selection.includes(id) ? selection.filter((other) => other !== id) : [...selection, id]);
}

export const requestFraming = (): void => useView.setState(({ framings }) => ({ framings: framings + 1 }));

export const lookFrom = (back: Vec3, zoom?: number): void => useView.setState({ viewpoint: { back, zoom } });

export function hover(hovered: string | null): void {
  if (hovered !== useView.getState().hovered) useView.setState({ hovered });
}

export const toggleOption = (option: Option): void =>
  useView.setState(({ options }) => ({ options: { ...options, [option]: !options[option] } }));

export function resetView(): void {
  cancelAnimationFrame(glideFrame);
  useView.setState({ selected: null, selection: [], hovered: null, pose: {}, loose: {}, playback: null });
}

/** A joint's value, held within a range that may have been edited since it was posed. */
export function jointValue({ id, joint }: Part, pose: JointValues): number {
  return Object.hasOwn(pose, id) ? clamp(pose[id], ...travelOf(joint)) : restValue(joint);
}

export const jointValues = (asset: Asset, pose: JointValues): JointValues =>
  Object.fromEntries(asset.parts.map((part) => [part.id, jointValue(part, pose)]));

type Showing = Partial<Pick<ViewState, 'playback' | 'tool'>>;

export const shownClip = ({ clips }: Asset, { playback, tool }: Showing): Clip | undefined =>
  tool === 'pivot' ? undefined : clips?.find(({ name }) => name === playback?.clip);

/** The document's stance or a clip's frame. Joints are moved at rest. */
export function stanceOf(asset: Asset, view: Showing): Stance | undefined {
  if (view.tool === 'pivot') return restStance();
  const clip = shownClip(asset, view);
  return clip ? stanceAt(clip, view.playback?.frame ?? 0) : asset.stance;
}

export const postureOf = (asset: Asset, view: Pick<ViewState, 'pose' | 'loose'> & Showing): Posture => ({
  values: jointValues(asset, view.pose),
  loose: view.loose,
  stance: stanceOf(asset, view),
});

/** A ball or a free joint can be given its whole motion in place of a value. */
export function poseJoint(id: string, value: number | Pose): void {
  cancelAnimationFrame(glideFrame);
  const { pose, loose } = useView.getState();
  const { [id]: _dropped, ...others } = loose;
  if (typeof value === 'number') useView.setState({ pose: { ...pose, [id]: value }, loose: others });
  else useView.setState({ pose: { ...pose, [id]: 0 }, loose: { ...others, [id]: value } });
}

export function glideToPose(asset: Asset, goal: JointValues): void {
  cancelAnimationFrame(glideFrame);
  const [from, to] = [jointValues(asset, useView.getState().pose), jointValues(asset, goal)];
  const start = matchMedia('(prefers-reduced-motion)').matches ? -Infinity : performance.now();
  const advance = (): void => {
    const time = (performance.now() - start) / GLIDE_MILLISECONDS;
    if (time >= 1) return useView.setState({ pose: goal, loose: {} });
    const eased = time * time * (3 - 2 * time);
    const values = asset.parts.map(({ id }) => [id, from[id] + eased * (to[id] - from[id])] as const);
    useView.setState({ pose: Object.fromEntries(values), loose: {} });
    glideFrame = requestAnimationFrame(advance);
  };
  advance();
}
