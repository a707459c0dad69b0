import { inertialOf } from '../asset/mass.ts';
import type { Part } from '../asset/schema.ts';
import { linksOf } from '../formats/links.ts';
import { inertia, isPlausibleMass } from '../physics/inertia-check.ts';
import type { Draft } from './draft.ts';
import { figure, listed } from './wording.ts';

/** Gives each impossible inertial up for that of the part's shape. A believable mass stays. */
export function mendInertia(draft: Draft): void {
  const kept: { part: Part; cause: string }[] = [];
  for (const { parts, message } of inertia(linksOf(draft.asset))) {
    const part = draft.asset.parts.find(({ id }) => id === parts[0]);
    if (!part?.inertial || !draft.mayChange(part)) continue;
    const stated = part.mass ?? part.inertial.mass;
    const fields = { inertial: null, mass: isPlausibleMass(part, stated) ? stated : undefined };
    draft.update(part, fields);
    if (fields.mass) kept.push({ part, cause: message });
    else {
      const mass = figure(inertialOf(draft.asset, { ...part, ...fields }).mass);
      draft.report(
        'inertia',
        part,
        `Worked out the mass (${mass} kg) and inertia of ${part.name} from its shape: ${message}.`,
      );
    }
  }
  if (!kept.length) return;
  // A file that gets one inertia wrong usually gets them all wrong, in the same way.
  const parts = kept.map(({ part }) => part);
  const how = kept.length > 1 ? 'their shapes, keeping their masses. For one,' : 'its shape, keeping its mass:';
  const names = listed(parts.map(({ name }) => name));
  draft.report('inertia', parts, `Worked out the inertia of ${names} from ${how} ${kept[0].cause}.`);
}
