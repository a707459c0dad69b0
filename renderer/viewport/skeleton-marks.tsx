import type { ReactElement } from 'react';
import { clamp } from '../../app/geometry/vector.ts';
import { seenBones, type SeenBone } from './bones.ts';
import type { Setting } from './gizmos/handle.ts';
import { pixelsBetween, type Point } from './lens.ts';
import { pathOf } from './svg.ts';

/** A kite, widest near its pivot. A bone that branches is drawn as lines, which hide less. */
function shaftOf({ pivot, ends }: SeenBone): string {
  if (ends.length !== 1) return ends.map((end) => pathOf([pivot, end])).join('');
  const [[x, y], span] = [[ends[0][0] - pivot[0], ends[0][1] - pivot[1]], pixelsBetween(pivot, ends[0])];
  const width = Math.min(0.09, 4.5 / (span || 1));
  const side = (sign: number): Point => [
    pivot[0] + 0.16 * x - sign * width * y,
    pivot[1] + 0.16 * y + sign * width * x,
  ];
  return `${pathOf([pivot, side(1), ends[0], side(-1)])}Z`;
}

/** Smaller on short bones, so that a hand does not become a blot. */
function knobOf({ pivot: [x, y], ends }: SeenBone): string {
  const r = clamp(0.16 * Math.max(0, ...ends.map((end) => pixelsBetween([x, y], end))), 1.4, 3.4).toFixed(1);
  return `${pathOf([[x - Number(r), y]])}a${r} ${r} 0 1 0 ${2 * Number(r)} 0a${r} ${r} 0 1 0 ${-2 * Number(r)} 0`;
}

interface Props {
  setting: Setting;
  hovered: string | null;
  /** Otherwise only the selected bones and the hovered one are drawn. */
  whole: boolean;
}

export function SkeletonMarks({ setting, hovered, whole }: Props): ReactElement {
  const bones = seenBones(setting);
  const lookOf = ({ part }: SeenBone): string =>
    setting.parts.includes(part) ? 'selected' : part.id === hovered ? 'hovered' : 'plain';
  return (
    <>
      {[...(whole ? ['plain'] : []), 'hovered', 'selected'].map((look) => {
        const alike = bones.filter((bone) => lookOf(bone) === look);
        return (
          <g key={look} className={`bones ${look}`} data-count={alike.length}>
            <path className="halo" d={alike.map(shaftOf).join('')} />
            <path d={alike.map(shaftOf).join('')} />
            <path className="knobs" d={alike.map(knobOf).join('')} />
          </g>
        );
      })}
    </>
  );
}
