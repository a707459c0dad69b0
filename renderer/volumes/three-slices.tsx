import type { ReactElement } from 'react';
import { sizeOf, type Bounds } from '../../app/geometry/bounds.ts';
import { clamp, unit, vec3, type Axis, type Vec3 } from '../../app/geometry/vector.ts';
import { SliceView, type SliceSource } from './slice-view.tsx';

interface View {
  name: string;
  /** The axes that run out of the picture, to its right and down it. */
  axes: [Axis, Axis, Axis];
  downwards: 1 | -1;
  /** The patient's sides at its left and right. */
  sides: string;
}

/** As radiologists show them: the patient's left is on the right. */
const VIEWS: View[] = [
  { name: 'Coronal', axes: [1, 0, 2], downwards: -1, sides: 'RL' },
  { name: 'Sagittal', axes: [0, 1, 2], downwards: -1, sides: 'AP' },
  { name: 'Axial', axes: [2, 0, 1], downwards: 1, sides: 'RL' },
];
const STEPS = 400;

interface Props {
  source: SliceSource;
  bounds: Bounds;
  /** Where the three planes meet. */
  point: Vec3;
  onMove(point: Vec3): void;
}

function OneSlice({ view, source, bounds, point, onMove }: Props & { view: View }): ReactElement {
  const {
    name,
    axes: [out, right, down],
    downwards,
    sides,
  } = view;
  const size = sizeOf(bounds);
  const corner = vec3((k) => (k === out ? point[k] : k === down && downwards < 0 ? bounds.high[k] : bounds.low[k]));
  const plane = { corner, across: unit(right, size[right]), down: unit(down, downwards * size[down]) };
  const [x, y] = [
    (point[right] - corner[right]) / size[right],
    (downwards * (point[down] - corner[down])) / size[down],
  ];
  const slide = (step: number): void =>
    onMove(vec3((k) => (k === out ? bounds.low[k] + (size[k] * step) / STEPS : point[k])));
  return (
    <figure>
      <SliceView
        label={`${name} slice`}
        {...{ source, plane }}
        onPoint={(u, v) => onMove(vec3((k) => corner[k] + u * plane.across[k] + v * plane.down[k]))}
      >
        {({ width, height }) => (
          <>
            <path className="crosshair" d={`M${x * width} 0V${height}M0 ${y * height}H${width}`} />
            <text x={4} y={13}>
              {sides[0]}
            </text>
            <text x={width - 4} y={13} textAnchor="end">
              {sides[1]}
            </text>
          </>
        )}
      </SliceView>
      <figcaption>
        {name}
        <input
          type="range"
          aria-label={`${name} position`}
          max={STEPS}
          value={Math.round(STEPS * clamp((point[out] - bounds.low[out]) / size[out], 0, 1))}
          onChange={(event) => slide(event.target.valueAsNumber)}
        />
      </figcaption>
    </figure>
  );
}

/** Side by side, in the space that their parent gives them. A press in one moves the other two. */
export function ThreeSlices(props: Props): ReactElement {
  return (
    <div className="three-slices">
      {VIEWS.map((view) => (
        <OneSlice key={view.name} view={view} {...props} />
      ))}
    </div>
  );
}
