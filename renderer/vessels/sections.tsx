// The cross and long sections, with the marks that can be dragged on them.
import { useMemo, type PointerEvent, type ReactElement } from 'react';
import { clamp, rotate, scale, type Vec3 } from '../../app/geometry/vector.ts';
import { MM } from '../../app/vessels/grid.ts';
import { sampleCentreline } from '../../app/vessels/profile.ts';
import { BRANCH_RANGES } from '../../app/vessels/request.ts';
import { labelImage, type SlicePlane } from '../../app/volumes/slice-image.ts';
import { followPointer, SliceView } from '../volumes/slice-view.tsx';
import type { Size } from '../volumes/use-size.ts';
import { tickStep } from './curve-chart.tsx';
import { changeBranch, moveBoxFace, useDraft, useVesselView, type EditBox } from './draft.ts';
import { depthAt, inAsset, sliceAt, type Vessel } from './shown.ts';

interface Props {
  vessel: Vessel;
  at: number;
  angle: number;
  caption?: string;
}

const ENDS = ['low', 'high'] as const;
const BRANCH_MARK = 2.6 * MM;
const PATH_SAMPLES = 64;

/** Twice the pixels on a plain screen, which the browser averages into smooth outlines. */
const finer = (plane: SlicePlane): SlicePlane =>
  devicePixelRatio === 1 ? { ...plane, width: 2 * plane.width, height: 2 * plane.height } : plane;

const dragging =
  (move: (across: number, down: number) => void) =>
  (event: PointerEvent<SVGElement>): void => {
    event.stopPropagation();
    if (event.currentTarget.ownerSVGElement) followPointer(event, event.currentTarget.ownerSVGElement, move);
  };

const useEditBox = (): EditBox | undefined => useDraft(({ mode, box }) => (mode === 'edit' ? box : undefined));

/** Shades what an edit will keep. `across` and `up` are the box's axes that run along the picture's. */
function BoxMarks({
  box,
  size: { width, height },
  across,
  up,
}: {
  box: EditBox;
  size: Size;
  across: number;
  up?: number;
}): ReactElement {
  const [left, right] = ENDS.map((end) => width * box[end][across]);
  const [bottom, top] = up === undefined ? [height, 0] : ENDS.map((end) => height * (1 - box[end][up]));
  const outline = `M${left} ${top}H${right}V${bottom}H${left}Z`;
  return (
    <>
      <path className="kept" d={`M0 0H${width}V${height}H0Z${outline}`} />
      <path className="edit-box" d={outline} />
      {ENDS.map((end, k) => (
        <g key={end}>
          <path
            className="box-face sideways"
            d={`M${k ? right : left} ${top}V${bottom}`}
            onPointerDown={dragging((x) => moveBoxFace(end, across, x))}
          />
          {up !== undefined && (
            <path
              className="box-face"
              d={`M${left} ${k ? top : bottom}H${right}`}
              onPointerDown={dragging((_, y) => moveBoxFace(end, up, 1 - y))}
            />
          )}
        </g>
      ))}
    </>
  );
}

/** As seen from the outlet, with x to the right and y up. A press turns the long section through it. */
export function CrossSection({ vessel, at, angle, caption }: Props): ReactElement {
  const { volume, size, frame, path } = vessel;
  const box = useEditBox();
  const source = useMemo(() => (plane: SlicePlane) => labelImage(volume, finer(plane)), [volume]);
  const slice = sliceAt(vessel, at);
  const plane = {
    corner: inAsset(vessel, [-size[0] / 2, size[1] / 2, (slice + 0.5) * volume.spacing[2]]),
    across: rotate(frame.rotation, [size[0], 0, 0]),
    down: rotate(frame.rotation, [0, -size[1], 0]),
  };
  const [x, y] = [0.5 + path[slice][0] / size[0], 0.5 - path[slice][1] / size[1]];
  const turnTo = (across: number, down: number): void =>
    useVesselView.setState({ angle: Math.atan2((y - down) * size[1], (across - x) * size[0]) });
  const bar = MM * tickStep(size[0] / MM, 8);
  return (
    <SliceView label={`${caption ?? 'Cross'} section`} {...{ source, plane }} onPoint={turnTo}>
      {({ width, height }) => {
        const [dx, dy] = [2 * width * Math.cos(angle), -2 * width * Math.sin(angle)];
        return (
          <>
            {box && <BoxMarks box={box} size={{ width, height }} across={0} up={1} />}
            <path className="crosshair dashed" d={`M${x * width - dx} ${y * height - dy}l${2 * dx} ${2 * dy}`} />
            <path className="scale-bar" d={`M8 ${height - 8}h${(width * bar) / size[0]}`} />
            <text x={8} y={height - 13}>
              {Number((bar / MM).toPrecision(1))} mm
            </text>
            <text x={8} y={15}>
              {caption}
            </text>
          </>
        );
      }}
    </SliceView>
  );
}

/** It follows the lumen, from the inlet on the left. `angle` is the direction that is up. */
export function LongSection({ vessel, at, angle, caption }: Props): ReactElement {
  const { volume, size, frame, path } = vessel;
  const box = useEditBox();
  const { centreline, branches = [] } = useDraft((draft) => draft.conditions);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const source = useMemo(() => {
    const out = rotate(frame.rotation, [-Math.sin(angle), Math.cos(angle), 0]);
    return (plane: SlicePlane) =>
      labelImage(volume, finer(plane), (share) => scale(out, depthAt(vessel, share, angle)));
  }, [vessel, volume, frame, angle]);
  const side = Math.max(size[0], size[1]);
  const up: Vec3 = [side * cos, side * sin, 0];
  const plane = {
    corner: inAsset(vessel, scale(up, 0.5)),
    across: rotate(frame.rotation, [0, 0, size[2]]),
    down: rotate(frame.rotation, scale(up, -1)),
  };

  function marks({ width, height }: Size): ReactElement {
    const yOf = ([x, y]: [number, number]): number => height * (0.5 - (x * cos + y * sin) / side);
    const wanted = (centreline ? sampleCentreline(centreline, PATH_SAMPLES) : []).flatMap((point, i) =>
      Number.isNaN(point[0]) ? [] : [`${(width * (i + 0.5)) / PATH_SAMPLES},${yOf(point)}`],
    );
    return (
      <>
        {box && <BoxMarks box={box} size={{ width, height }} across={2} />}
        <path className="crosshair" d={`M${at * width} 0V${height}`} />
        <polyline className="skeleton" points={wanted.join(' ')} />
        {branches.map((branch, index) => {
          const [x, y] = [branch.at * width, yOf(path[sliceAt(vessel, branch.at)])];
          const rise = (BRANCH_MARK * Math.cos(branch.direction - angle) * height) / side;
          return (
            <g key={index}>
              <path
                className="skeleton"
                d={`M${x} ${y}l${(BRANCH_MARK * width) / size[2] / Math.tan(branch.angle)} ${-rise}`}
              />
              <circle
                className="branch-root"
                cx={x}
                cy={y}
                r={7}
                onPointerDown={dragging((across) => changeBranch(index, { at: clamp(across, ...BRANCH_RANGES.at) }))}
              />
              <text className="branch-number" x={x} y={y + 3.5} textAnchor="middle">
                {index + 1}
              </text>
            </g>
          );
        })}
        <text x={8} y={15}>
          {caption ?? 'Inlet'}
        </text>
      </>
    );
  }

  return (
    <SliceView
      label={caption ? `Long section, ${caption.toLowerCase()}` : 'Long section'}
      stretched
      {...{ source, plane }}
      onPoint={(across) => useVesselView.setState({ at: across })}
    >
      {marks}
    </SliceView>
  );
}
