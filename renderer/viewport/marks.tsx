// The flat layer over the scene: boxes, the selection, the gizmo and the compass.
import type { ReactElement } from 'react';
import type { Part } from '../../app/asset/schema.ts';
import { add, AXES, conjugate, dot, rotate, scale, subtract, unit } from '../../app/geometry/vector.ts';
import { motionOf, placeOf } from '../../app/simulation/posture.ts';
import { SimulationMarks } from '../simulate/simulation-marks.tsx';
import { useView } from '../store/view.ts';
import { isSkinned, showsSkeleton } from './bones.ts';
import { Centres } from './centres.tsx';
import { AXIS_NAMES, AXIS_TONES, outFrom, type Setting } from './gizmos/handle.ts';
import { hasJoint } from './gizmos/joint.ts';
import { reachOf } from './gizmos/limits.ts';
import { Handles } from './handles.tsx';
import type { Lens } from './lens.ts';
import { useLooks } from './looks.ts';
import { boxEdges } from './outlines.ts';
import { grabbable } from './pointer.ts';
import { useSetting } from './shown.ts';
import { SkeletonMarks } from './skeleton-marks.tsx';
import { arrowheadOf, pathOf, segmentsOf } from './svg.ts';

interface PartProps {
  setting: Setting;
  part: Part;
}

/** The edges on the far side of the box are fainter. */
function BoxMark({ setting, part, look }: PartProps & { look: string }): ReactElement {
  const lens = setting.lens.within(placeOf(setting.motions, part));
  const ends = boxEdges(part.box.size);
  const isNear = (i: number): boolean => {
    const [from, to] = [ends[i & ~1], ends[i | 1]];
    return AXES.some((k) => from[k] === to[k] && Math.sign(from[k]) * lens.eyeFrom(from)[k] > 1e-3);
  };
  return (
    <g className={`box-mark ${look}`} data-part={part.name}>
      <path
        className="far"
        d={segmentsOf(
          lens,
          ends.filter((_, i) => !isNear(i)),
        )}
      />
      <path
        d={segmentsOf(
          lens,
          ends.filter((_, i) => isNear(i)),
        )}
      />
    </g>
  );
}

/** The pivot as a dot, and the axis as an arrow through it that is a little longer than the part. */
function JointMark({ setting, part }: PartProps): ReactElement | null {
  const { pivot, axis, type } = part.joint;
  const lens = setting.lens.within(motionOf(setting.motions, part.id));
  const middle = add(pivot, scale(axis, dot(subtract(part.box.position, pivot), axis)));
  const ends = [-1, 1].map((sign) =>
    outFrom(lens, add(middle, scale(axis, sign * reachOf(part, axis))), axis, sign * 26),
  );
  if (![pivot, ...ends].every((point) => lens.sees(point))) return null;
  const [line, [x, y]] = [ends.map((end) => lens.project(end)), lens.project(pivot)];
  return (
    <g className="joint-mark" data-joint={type}>
      {type !== 'ball' && <path d={pathOf(line) + arrowheadOf(line, 9)} />}
      <circle cx={x} cy={y} r={3.5} />
    </g>
  );
}

function Compass({ lens }: { lens: Lens }): ReactElement {
  const arms = AXES.map((k) => ({ k, seen: rotate(conjugate(lens.pose.rotation), unit(k)) }));
  return (
    <g className="compass" transform={`translate(${lens.optics.width - 44} 102)`}>
      {arms
        .sort((a, b) => a.seen[2] - b.seen[2])
        .map(({ k, seen: [x, y] }) => (
          <g key={k} className={`tone-${AXIS_TONES[k]}`}>
            <path
              d={pathOf([
                [0, 0],
                [22 * x, -22 * y],
              ])}
            />
            <circle cx={22 * x} cy={-22 * y} r={7} />
            <text x={22 * x} y={3.2 - 22 * y}>
              {AXIS_NAMES[k]}
            </text>
          </g>
        ))}
    </g>
  );
}

export function Marks(): ReactElement | null {
  const setting = useSetting();
  const [hovered, tool, options] = [
    useView((view) => view.hovered),
    useView((view) => view.tool),
    useView((view) => view.options),
  ];
  const standsIn = useLooks(({ standIn }) => standIn !== null);
  if (!setting) return null;
  if (standsIn)
    return (
      <svg className="marks" aria-hidden>
        <Compass lens={setting.lens} />
      </svg>
    );
  const { asset, parts, lens } = setting;
  const last = parts.at(-1);
  const skinned = isSkinned(asset);
  const lookOf = (part: Part): string | false => {
    const look = parts.includes(part) ? 'selected' : part.id === hovered ? 'hovered' : 'plain';
    return (options.boxes || (look !== 'plain' && !skinned)) && look;
  };
  return (
    <svg className="marks" aria-hidden data-grab={hovered !== null && grabbable(setting, hovered) !== undefined}>
      {asset.parts.map((part) => {
        const look = lookOf(part);
        return look && <BoxMark key={part.id} setting={setting} part={part} look={look} />;
      })}
      {skinned && <SkeletonMarks setting={setting} hovered={hovered} whole={showsSkeleton(asset, { options, tool })} />}
      {last && !skinned && hasJoint(last) && tool === 'select' && <JointMark setting={setting} part={last} />}
      {options.centres && <Centres setting={setting} />}
      <SimulationMarks setting={setting} />
      <Compass lens={lens} />
      <Handles setting={setting} />
    </svg>
  );
}
