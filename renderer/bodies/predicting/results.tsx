import { useState, type ReactElement } from 'react';
import type { Bundle } from '../../../app/bodies/predicting/choices.ts';
import { dimensionsIn, type Dimension } from '../../../app/bodies/predicting/dimensions.ts';
import { ALIASES } from '../../../app/bodies/predicting/names.ts';
import type { Person } from '../../../app/bodies/predicting/person.ts';
import { SelectField } from '../../shell/fields.tsx';
import { unitFor, useShownUnits } from './shown-units.ts';

const BUNDLES: [Bundle, string][] = [
  ['FULL_BODY', 'Whole body'],
  ['TORSO', 'Torso'],
  ['HAND_ARM', 'Arms and hands'],
  ['LEGS_FEET', 'Legs and feet'],
  ['HEAD_FACE', 'Head and face'],
];

/** The dimensions that have everyday names are the ones that most people look for. */
const everydayFirst = (a: Dimension, b: Dimension): number => Number(b.key in ALIASES) - Number(a.key in ALIASES);

export function Results({ person }: { person: Person }): ReactElement {
  const [bundle, setBundle] = useState<Bundle>('FULL_BODY');
  const [search, setSearch] = useState('');
  const units = useShownUnits();
  const words = search.toLowerCase().split(/\s+/);
  const shown = dimensionsIn(bundle)
    .filter(({ key, label }) =>
      words.every((word) => [key, label, ...(ALIASES[key] ?? [])].join().toLowerCase().includes(word)),
    )
    .sort(everydayFirst);
  return (
    <>
      <div className="columns filters">
        <SelectField<Bundle> label="Part of the body" value={bundle} options={BUNDLES} onCommit={setBundle} />
        <label className="field">
          <input
            aria-label="Find a dimension"
            placeholder="Find…"
            spellCheck={false}
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        </label>
      </div>
      <table aria-label="Predicted dimensions">
        <thead>
          <tr>
            <th>Dimension</th>
            <th>{units.length.symbol}</th>
            <th>95% range</th>
          </tr>
        </thead>
        <tbody>
          {shown.map(({ key, label, description }) => {
            const [{ unit, scale }, { value, low, high }] = [unitFor(key, units), person.estimate.interval(key)];
            const text = (amount: number, decimals = 1): string => ((amount * scale) / unit.size).toFixed(decimals);
            const range = [low, high].map((end) => text(end, high * scale < 100 * unit.size ? 1 : 0)).join('–');
            return (
              <tr key={key} title={description}>
                <th scope="row">{unit === units.mass ? `${label} (${unit.symbol})` : label}</th>
                <td>{text(value)}</td>
                <td>{key in person.anchors ? 'known' : range}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {!shown.length && <p className="hint padded">No dimension has that name.</p>}
    </>
  );
}
