// What a press in the viewport does. One that nothing here takes goes on to the camera.
import type { Part } from '../../app/asset/schema.ts';
import { invert, transform, type Pose } from '../../app/geometry/vector.ts';
import { placeOf } from '../../app/simulation/posture.ts';
import { pullWith, useSimulation } from '../simulate/simulation.ts';
import { beginDrag } from '../store/document.ts';
import { hover, poseJoint, postureOf, select, toggleSelected, useView } from '../store/view.ts';
import type { AssetModel, Hit } from './asset-model.ts';
import { showFeedback } from './feedback.ts';
import { follow, pointIn, type Dragging } from './gesture.ts';
import { handlesOf } from './gizmos/gizmo.ts';
import { angleText, lengthText, type LengthUnit, type Setting } from './gizmos/handle.ts';
import { driverOf, poseDrag } from './gizmos/pose-drag.ts';
import type { Point } from './lens.ts';
import { currentSetting } from './shown.ts';

const isSimulating = (): boolean => useSimulation.getState().status !== 'off';
const handleAt = ({ target }: PointerEvent): string | undefined =>
  (target as Element).closest<SVGElement>('[data-handle]')?.dataset.handle;

export function poseText({ name, joint }: Part, value: number | Pose, unit: LengthUnit): string {
  if (typeof value !== 'number') return name;
  return `${name} ${joint.type === 'prismatic' ? lengthText(value, unit) : angleText(value)}`;
}

function dragHandle(name: string, start: Point): Dragging | undefined {
  const [setting, { tool, pose, loose }] = [currentSetting(), useView.getState()];
  const handle = setting && handlesOf(tool, setting).find((each) => each.name === name);
  if (!handle) return undefined;
  const [stepTo, drag] = [handle.begin(start), beginDrag(handle.label)];
  return {
    move(pointer, modifiers) {
      const { change, preview, ...feedback } = stepTo(pointer, modifiers);
      drag.update(change);
      if (preview !== undefined) poseJoint(setting.parts[setting.parts.length - 1].id, preview);
      showFeedback({ ...feedback, handle: name, pointer });
    },
    end(kept) {
      if (kept) drag.commit();
      else drag.cancel();
      useView.setState({ pose, loose });
      showFeedback(null);
    },
  };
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
export function grabbable({ asset }: Setting, id: string): Part | undefined {
  const { tool } = useView.getState();
  return tool === 'select' || tool === 'joint' ? driverOf(asset, id) : undefined;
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
  const hits = model.pick(setting.lens.rayThrough(pointIn(surface, event)));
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
  const driver = part && !event.shiftKey && !event.altKey && grabbable(setting, part.id);
  if (!driver) return follow(surface, event, { click });
  event.stopPropagation();
  follow(surface, event, {
    click,
    drag: () => (isSimulating() ? pullPart(setting, part, hit) : dragJoint(setting, driver, hit)),
  });
}

export function point(surface: HTMLElement, model: AssetModel, event: PointerEvent): void {
  const setting = currentSetting();
  if (!setting || event.buttons !== 0) return;
  hover(handleAt(event) ? null : (model.pick(setting.lens.rayThrough(pointIn(surface, event)))[0]?.part ?? null));
}
