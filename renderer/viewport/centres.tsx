import type { ReactElement } from 'react';
import { inertialOf } from '../../app/asset/mass.ts';
import type { Asset, Part } from '../../app/asset/schema.ts';
import type { Inertial } from '../../app/geometry/inertia.ts';
import { add, scale, transform, type Vec3 } from '../../app/geometry/vector.ts';
import { placeOf } from '../../app/simulation/posture.ts';
import type { Setting } from './gizmos/handle.ts';
import type { Lens } from './lens.ts';
import { sourceOf } from './part-model.ts';
import { shownPhysical } from './physical.ts';

/** Weighing visits every triangle, so a part that has only moved is not weighed again. */
const weighed = new WeakMap<object, { inputs: unknown[]; inertial: Inertial }>();

function weigh(asset: Asset, part: Part): Inertial {
  const [inputs, known] = [[asset.materials, part.inertial, part.mass], weighed.get(sourceOf(part))];
  if (known?.inputs.every((input, i) => input === inputs[i])) return known.inertial;
  const inertial = inertialOf(asset, part);
  weighed.set(sourceOf(part), { inputs, inertial });
  return inertial;
}

const massText = (kilograms: number): string =>
  kilograms < 1 ? `${Number((1000 * kilograms).toPrecision(3))} g` : `${Number(kilograms.toPrecision(3))} kg`;

function Centre({ lens, at, r, label }: { lens: Lens; at: Vec3; r: number; label?: string }): ReactElement | null {
  if (!lens.sees(at)) return null;
  return (
    <g className="centre" transform={`translate(${lens.project(at).join(' ')})`}>
      <circle r={r} />
      <path d={`M0 0H${r}A${r} ${r} 0 0 1 0 ${r}V${-r}A${r} ${r} 0 0 0 ${-r} 0Z`} />
      {label && (
        <text x={r + 5} y={4}>
          {label}
        </text>
      )}
    </g>
  );
}

/** Each part's centre of mass, and larger, that of the whole asset as it is posed. */
export function Centres({ setting }: { setting: Setting }): ReactElement | null {
  const [{ motions, lens, parts }, asset] = [setting, shownPhysical(setting.asset)];
  if (!asset) return null;
  const all = asset.parts.map((part) => {
    const { mass, centre } = weigh(asset, part);
    return { part, mass, at: transform(placeOf(motions, part), centre) };
  });
  const total = all.reduce((sum, { mass }) => sum + mass, 0);
  return (
    <g>
      {all
        .filter(({ part }) => asset === setting.asset || part.colliders.length > 0)
        .map(({ part, mass, at }) => (
          <Centre
            key={part.id}
            lens={lens}
            at={at}
            r={5}
            label={parts.some(({ id }) => id === part.id) ? massText(mass) : undefined}
          />
        ))}
      <Centre
        lens={lens}
        at={all.map(({ mass, at }) => scale(at, mass / total)).reduce(add)}
        r={8}
        label={`${massText(total)} in all`}
      />
    </g>
  );
}
