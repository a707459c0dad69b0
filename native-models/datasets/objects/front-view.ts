// What a drawing of an object's front shows of its layout.
import { sizeOf } from '../../../app/geometry/bounds.ts';
import type { Layout } from '../../../app/objects/layout.ts';
import { DRAWN_LABELS, type FrontRectangle } from '../../../app/objects/sketch.ts';
import { extentOf } from '../../../app/objects/tilt.ts';

export const DRAWN_CATEGORIES = [
  'cabinet',
  'cabinet',
  'cabinet',
  'cabinet',
  'dresser',
  'dresser',
  'desk',
  'refrigerator',
  'oven',
  'microwave',
];
/** A part that lies further than this behind the front is hidden by another, as a freezer's drawers are. */
const DEEPEST = 0.09;

/** The doors and drawers that can be seen, each with its index among the parts. */
export function frontsOf(layout: Layout): { index: number; label: string; front: FrontRectangle }[] {
  const extent = extentOf(layout);
  const [width, , height] = sizeOf(extent);
  const drawn = [...layout.parts.entries()].filter(([, { label }]) => DRAWN_LABELS.includes(label));
  const foremost = Math.min(...drawn.map(([, { bounds }]) => bounds.low[1]));
  return drawn
    .filter(([, { bounds }]) => bounds.low[1] < foremost + DEEPEST)
    .map(
      ([
        index,
        {
          label,
          bounds: { low, high },
        },
      ]) => {
        const [left, right] = [low[0], high[0]].map((x) => (x - extent.low[0]) / width);
        const [bottom, top] = [low[2], high[2]].map((z) => (z - extent.low[2]) / height);
        return { index, label, front: [left, right, bottom, top] };
      },
    );
}
