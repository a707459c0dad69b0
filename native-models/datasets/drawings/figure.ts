// What a drawing shows, before any pen touches it. Metres, with Y up.
import type { Point } from '../../../app/geometry/convex-outline.ts';
import { along, times, type Span } from '../objects/draft.ts';

export interface Rectangle {
  x: Span;
  y: Span;
}

export interface Mark {
  points: Point[];
  closed?: boolean;
  hole?: Point[];
  faint?: boolean;
  /** Hides what was drawn before. Marks with the same fill share a shade, and "ink" is solid. */
  fill?: string;
}

export interface Figure {
  /** From the back to the front. */
  marks: Mark[];
  fronts: (Rectangle & { label: string })[];
}

export const line = (...points: Point[]): Mark => ({ points });

export const rectangle = ({ x, y }: Rectangle, fill?: string): Mark => ({
  points: [
    [x[0], y[0]],
    [x[1], y[0]],
    [x[1], y[1]],
    [x[0], y[1]],
  ],
  closed: true,
  fill,
});

const OVAL_CORNERS = 14;

export const oval = ({ x, y }: Rectangle, fill?: string): Mark => ({
  points: times(OVAL_CORNERS, (corner) => {
    const angle = (2 * Math.PI * corner) / OVAL_CORNERS;
    return [along(x, (1 + Math.cos(angle)) / 2), along(y, (1 + Math.sin(angle)) / 2)];
  }),
  closed: true,
  fill,
});
