import { inertialOf } from '../asset/mass.ts';
import { linksOf } from '../formats/links.ts';
import { inertia, isPlausibleMass } from '../physics/inertia-check.ts';
import type { Draft } from './draft.ts';
import { figure } from './wording.ts';

/** Gives each impossible inertial up for that of the part's shape. A believable mass stays. */
export function mendInertia(draft: Draft): void {
  for (const { parts, message } of [...inertia(linksOf(draft.asset))]) {
    const part = draft.asset.parts.find(({ id }) => id === parts[0]);
    if (!part?.inertial || !draft.mayChange(part)) continue;
    const stated = part.mass ?? part.inertial.mass;
    const fields = isPlausibleMass(part, stated) ? { inertial: null, mass: stated } : { inertial: null };
    draft.update(part, fields);
    const mass = `${figure(inertialOf(draft.asset, { ...part, ...fields }).mass)} kg`;
    const done =
      'mass' in fields
        ? `Worked out the inertia of ${part.name} from its shape, keeping its ${mass}`
        : `Worked out the mass (${mass}) and inertia of ${part.name} from its shape`;
    draft.report('inertia', part, `${done}: ${message}.`);
  }
}
