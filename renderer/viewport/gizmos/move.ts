import { boundsOfBox, centreOf, unionOf, type Bounds } from '../../../app/geometry/bounds.ts';
import { AXES, compose, invert, noRotation, vec3, type Pose } from '../../../app/geometry/vector.ts';
import { motionOf, placeOf } from '../../../app/simulation/posture.ts';
import { displace } from './displace.ts';
import { outFrom, subjectOf, type Handle, type Setting } from './handle.ts';
import { arrowsFor, facingOf, planeFor, type Slid } from './sliders.ts';
import { neighboursOf } from './snapping.ts';

const ARROW_PIXELS = 84;
/** The corners of the square between two arrows. */
const SQUARE = [
  [24, 24],
  [42, 24],
  [42, 42],
  [24, 42],
];

/** The selection as posed. `frame` is the asset's, carried along by the parent of the last part. */
export function selectionIn({ parts, motions }: Setting): { frame: Pose; bounds: Bounds } {
  const frame = motionOf(motions, parts[parts.length - 1].parent);
  const each = parts.map((part) => boundsOfBox(compose(invert(frame), placeOf(motions, part)), part.box.size));
  return { frame, bounds: unionOf(each) };
}

export function slidSelection(setting: Setting): Slid {
  const { asset, parts, motions } = setting;
  const { frame, bounds } = selectionIn(setting);
  return {
    name: 'Move',
    label: `Move ${subjectOf(parts)}`,
    frame,
    bounds,
    origin: centreOf(bounds),
    reading: parts[parts.length - 1].box.position,
    neighbours: () =>
      neighboursOf(
        asset,
        motions,
        parts.map(({ id }) => id),
        frame,
      ),
    change: (position) => (before) => displace(before, setting, frame, { position, rotation: noRotation() }),
  };
}

export function moveHandles(setting: Setting): Handle[] {
  const slid = slidSelection(setting);
  const lens = setting.lens.within(slid.frame);
  if (!lens.sees(slid.origin)) return [];
  const planes = AXES.filter((normal) => facingOf(setting, slid, normal) > 0.3).map((normal) => {
    const corners = SQUARE.map(([u, v]) =>
      outFrom(
        lens,
        slid.origin,
        vec3((k) => [0, u, v][(k - normal + 3) % 3]),
        1,
      ),
    );
    return planeFor(setting, slid, normal, { kind: 'patch', points: corners.map((corner) => lens.project(corner)) });
  });
  return [...planes, ...arrowsFor(setting, slid, ARROW_PIXELS)];
}
