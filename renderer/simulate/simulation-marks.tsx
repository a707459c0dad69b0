import type { ReactElement } from 'react';
import { add, transform } from '../../app/geometry/vector.ts';
import { placeOf } from '../../app/simulation/posture.ts';
import { useView } from '../store/view.ts';
import { outFrom, type Setting } from '../viewport/gizmos/handle.ts';
import { pathOf } from '../viewport/svg.ts';
import { useSimulation } from './simulation.ts';

/** The strongest contacts are drawn, and the strongest of all has a line this long. */
const [MOST_CONTACTS, FORCE_PIXELS] = [200, 28];

/** The contacts, and the line from a held part to the pointer. */
export function SimulationMarks({ setting: { asset, lens, motions } }: { setting: Setting }): ReactElement | null {
  const [{ snapshot, pull }, showContacts] = [useSimulation(), useView((view) => view.options.contacts)];
  if (!snapshot) return null;
  const contacts = (showContacts ? snapshot.contacts : [])
    .filter(({ point }) => lens.sees(point))
    .sort((a, b) => b.force - a.force)
    .slice(0, MOST_CONTACTS);
  const held = asset.parts.find(({ id }) => id === pull?.part);
  const tether =
    pull && held
      ? [transform(placeOf(motions, held), pull.grip), add(pull.ray.origin, pull.ray.direction)].map((end) =>
          lens.project(end),
        )
      : [];
  return (
    <g>
      {contacts.map(({ point, normal, force }, i) => {
        const pixels = FORCE_PIXELS * Math.sqrt(Math.max(force, 0) / (contacts[0].force || 1));
        const [from, to] = [lens.project(point), lens.project(outFrom(lens, point, normal, pixels))];
        return (
          <g key={i} className="contact">
            <path d={pathOf([from, to])} />
            <circle cx={from[0]} cy={from[1]} r={3.5} />
          </g>
        );
      })}
      <g className="tether">
        <path d={pathOf(tether)} />
        {tether.map(([x, y], i) => (
          <circle key={i} cx={x} cy={y} r={4} />
        ))}
      </g>
    </g>
  );
}
