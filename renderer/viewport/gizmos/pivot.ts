// Moving a joint within its skin, which stays where it is.
import { mapParts } from '../../../app/asset/edits-common.ts';
import type { Asset } from '../../../app/asset/schema.ts';
import { add, identityPose, type Vec3 } from '../../../app/geometry/vector.ts';
import { useLooks } from '../looks.ts';
import { AXIS_NAMES, lengthText, type Handle, type Setting } from './handle.ts';
import { arrowsFor, type Slid } from './sliders.ts';
import { inPlane } from './tracking.ts';

const ARROW_PIXELS = 48;

const movePivotAlone = (asset: Asset, id: string, pivot: Vec3): Asset =>
  mapParts(asset, (part) => (part.id === id ? { ...part, joint: { ...part.joint, pivot } } : part));

export function slidJoint({ parts }: Setting): Slid {
  const { id, name, joint } = parts[parts.length - 1];
  const move = useLooks.getState().movePivot ?? movePivotAlone;
  return {
    name: 'Joint',
    label: `Move ${name}`,
    frame: identityPose(),
    origin: joint.pivot,
    bounds: { low: joint.pivot, high: joint.pivot },
    reading: joint.pivot,
    neighbours: () => [],
    change: (shift) => (before) => move(before, id, add(joint.pivot, shift)),
  };
}

/** The knob moves the joint across the screen, and the arrows along an axis. */
export function pivotHandles(setting: Setting): Handle[] {
  const [slid, { lens, unit }] = [slidJoint(setting), setting];
  if (!lens.sees(slid.origin)) return [];
  const knob: Handle = {
    name: 'Joint',
    label: slid.label,
    tone: 'joint',
    shapes: [{ kind: 'dot', points: [lens.project(slid.origin)] }],
    begin(start) {
      const track = inPlane(lens, slid.origin, lens.direction([0, 0, 1]), start);
      return (pointer) => {
        const shift = track(pointer);
        const reading = add(slid.origin, shift).map((value, k) => `${AXIS_NAMES[k]} ${lengthText(value, unit)}`);
        return { change: slid.change(shift), reading: reading.join(', ') };
      };
    },
  };
  return [...arrowsFor(setting, slid, ARROW_PIXELS), knob];
}
