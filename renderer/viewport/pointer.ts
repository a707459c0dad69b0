// What a press in the viewport does. One that nothing here takes goes on to the camera.
import type { Part } from '../../app/asset/schema.ts';
import { UserError } from '../../app/errors.ts';
import { invert, transform, type Pose } from '../../app/geometry/vector.ts';
import { motionOf, placeOf } from '../../app/simulation/posture.ts';
import { pause, showPose } from '../motion/playback.ts';
import { pullWith, useSimulation } from '../simulate/simulation.ts';
import { beginDrag } from '../store/document.ts';
import { reportError } from '../store/notices.ts';
import { hover, poseJoint, postureOf, select, toggleSelected, useView } from '../store/view.ts';
import type { AssetModel, Hit } from './asset-model.ts';
import { boneAt, isSkinned, showsSkeleton } from './bones.ts';
import { showFeedback } from './feedback.ts';
import { follow, pointIn, type Dragging } from './gesture.ts';
import { handlesOf } from './gizmos/gizmo.ts';
import { angleText, lengthText, type Handle, type LengthUnit, type Setting, type Step } from './gizmos/handle.ts';
import { driverOf, poseDrag } from './gizmos/pose-drag.ts';
import { isPosable, poseLabel, swingBone } from './gizmos/stance.ts';
import { pointInPlane } from './gizmos/tracking.ts';
import type { Point } from './lens.ts';
import { useLooks } from './looks.ts';
import { currentSetting } from './shown.ts';

const isSimulating = (): boolean => useSimulation.getState().status !== 'off';
const handleAt = ({ target }: PointerEvent): string | undefined =>
  (target as Element).closest<SVGElement>('[data-handle]')?.dataset.handle;

export function poseText({ name, joint }: Part, value: number | Pose, unit: LengthUnit): string {
  if (typeof value !== 'number') return name;
  return `${name} ${joint.type === 'prismatic' ? lengthText(value, unit) : angleText(value)}`;
}

/** A drag passes over a refusal in silence, which would puzzle someone whose every step is refused. */
const explaining =
  (change: Step['change']): Step['change'] =>
  (asset) => {
    try {
      return change(asset);
    } catch (error) {
      if (error instanceof UserError) reportError('Not changed', error);
      throw error;
    }
  };

/** One undo step. Posing a clip's frame makes it the document's pose. */
function dragEdit(setting: Setting, handle: Pick<Handle, 'name' | 'label' | 'begin'>, start: Point): Dragging {
  const [{ name }, { tool, pose, loose, playback }] = [handle, useView.getState()];
  const [stepTo, drag] = [handle.begin(start), beginDrag(handle.label)];
  if (tool === 'select') showPose();
  return {
    move(pointer, modifiers) {
      const { change, preview, ...feedback } = stepTo(pointer, modifiers);
      drag.update(setting.asset.skins || setting.asset.volumes ? explaining(change) : change);
      if (preview !== undefined) poseJoint(setting.parts[setting.parts.length - 1].id, preview);
      showFeedback({ ...feedback, handle: name, pointer });
    },
    end(kept) {
      if (kept) drag.commit();
      else drag.cancel();
      useView.setState({ pose, loose, ...(!kept && { playback }) });
      showFeedback(null);
    },
  };
}

function dragHandle(name: string, start: Point): Dragging | undefined {
  pause();
  const setting = currentSetting();
  const handle = setting && handlesOf(useView.getState().tool, setting).find((each) => each.name === name);
  return handle ? dragEdit(setting, handle, start) : undefined;
}

function dragBone(part: Part, hit: Hit, start: Point): Dragging | undefined {
  if (useView.getState().tool === 'pivot') {
    select(part.id);
    return dragHandle('Joint', start);
  }
  pause();
  const setting = currentSetting();
  if (!setting) return undefined;
  return dragEdit(
    setting,
    { name: part.name, label: poseLabel(part), begin: () => swingBone(setting, part, hit.point) },
    start,
  );
}

function dragJoint({ asset, lens, unit }: Setting, driver: Part, hit: Hit): Dragging {
  const { pose, loose } = useView.getState();
  const valueAt = poseDrag(asset, postureOf(asset, { pose, loose }), lens, driver, hit.part, hit.point);
  return {
    move(pointer) {
      const value = valueAt(pointer);
      poseJoint(driver.id, value);
      showFeedback({ reading: poseText(driver, value, unit), pointer });
    },
    end(kept) {
      if (!kept) useView.setState({ pose, loose });
      showFeedback(null);
    },
  };
}

function pullPart({ lens, motions }: Setting, part: Part, hit: Hit): Dragging {
  const grip = transform(invert(placeOf(motions, part)), hit.point);
  return {
    move: (pointer) => pullWith({ part: part.id, grip, ray: lens.rayThrough(pointer) }),
    end: () => pullWith(null),
  };
}

/** The part whose joint a drag on this one would move, with the present tool. */
export function grabbable({ asset, parts }: Setting, id: string): Part | undefined {
  const { tool } = useView.getState();
  if (!isSkinned(asset)) return tool === 'select' || tool === 'joint' ? driverOf(asset, id) : undefined;
  if (isSimulating()) return asset.parts.find((part) => part.id === id);
  // A body fills the view, so a drag on it orbits unless it begins on the selected bone.
  const chosen = tool === 'select' ? parts.find((part) => part.id === id) : undefined;
  return chosen && chosen.parent !== null && isPosable(chosen) ? chosen : undefined;
}

/** Nearest first. The skeleton is drawn over everything, so it comes before the flesh. */
function hitsAt(setting: Setting, model: AssetModel, pointer: Point): (Hit & { onSkeleton?: boolean })[] {
  const { asset, lens, motions } = setting;
  if (useLooks.getState().standIn) return [];
  const ray = lens.rayThrough(pointer);
  const bone = showsSkeleton(asset, useView.getState()) && boneAt(setting, pointer);
  if (!bone) return model.pick(ray);
  const middle = transform(motionOf(motions, bone.id), bone.box.position);
  const point = pointInPlane(lens, middle, lens.direction([0, 0, 1]), pointer);
  return [{ part: bone.id, point, onSkeleton: true }, ...model.pick(ray).filter(({ part }) => part !== bone.id)];
}

/** In X-ray, each click reaches one part deeper. */
function choose(hits: Hit[], adding: boolean): void {
  const { selected, options } = useView.getState();
  if (adding) return hits[0] && toggleSelected(hits[0].part);
  const deeper = options.xray ? hits.findIndex(({ part }) => part === selected) + 1 : 0;
  select((hits[deeper] ?? hits[0])?.part ?? null);
}

/** Takes the keys without the focus ring, which is for those who arrive by Tab. */
export function focusQuietly(surface: HTMLElement): void {
  surface.dataset.pressed = '';
  surface.focus({ preventScroll: true });
}

export function press(surface: HTMLElement, model: AssetModel, event: PointerEvent): void {
  // First, because a field that loses the focus may still change the document.
  focusQuietly(surface);
  const setting = currentSetting();
  if (!setting || event.button !== 0 || !event.isPrimary) return;
  const hits = hitsAt(setting, model, pointIn(surface, event));
  const click = (): void => choose(hits, event.shiftKey);
  const handle = handleAt(event);
  if (handle) {
    event.stopPropagation();
    return follow(surface, event, {
      click: event.shiftKey ? click : undefined,
      drag: (start) => dragHandle(handle, start),
    });
  }
  const seeThrough = useView.getState().options.xray;
  const hit = (seeThrough && hits.find(({ part }) => setting.parts.some(({ id }) => id === part))) || hits[0];
  const part = setting.asset.parts.find(({ id }) => id === hit?.part);
  const isJoint = hit?.onSkeleton && useView.getState().tool === 'pivot';
  const driver = part && !event.shiftKey && !event.altKey && (isJoint ? part : grabbable(setting, part.id));
  if (!driver) return follow(surface, event, { click });
  event.stopPropagation();
  follow(surface, event, {
    click,
    drag(start) {
      if (isSimulating()) return pullPart(setting, part, hit);
      return isSkinned(setting.asset) ? dragBone(driver, hit, start) : dragJoint(setting, driver, hit);
    },
  });
}

export function point(surface: HTMLElement, model: AssetModel, event: PointerEvent): void {
  const setting = currentSetting();
  if (!setting || event.buttons !== 0) return;
  hover(handleAt(event) ? null : (hitsAt(setting, model, pointIn(surface, event))[0]?.part ?? null));
}
