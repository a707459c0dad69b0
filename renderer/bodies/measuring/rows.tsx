// The table of measurements, in its three modes.
import { TriangleAlert, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { letterOf, STANDARD_IDS } from '../../../app/bodies/measuring/definitions.ts';
import { reportRows, TENTHS_OF_KILOGRAMS } from '../../../app/bodies/measuring/set-files.ts';
import { identityOf, type MeasurementSet } from '../../../app/bodies/measuring/sets.ts';
import { checkTarget, nameOf, type TargetId } from '../../../app/bodies/measuring/targets.ts';
import type { Unit } from '../../../app/units.ts';
import { NumberField } from '../../shell/fields.tsx';
import { dismiss, reportError } from '../../store/notices.ts';
import { setOwn, useMeasuring, useOwn, useShownUnit } from './store.ts';

const shown = (value: number | undefined, { size, decimals }: Unit): string =>
  value === undefined ? '' : (value / size).toFixed(decimals);

function signed(value: number, unit: Unit): string {
  const size = shown(Math.abs(value), unit);
  return Number(size) ? (value < 0 ? '−' : '+') + size : '0';
}

const shortened = (name: string): string => name.replace('circumference', 'girth').replace('crotch height', 'crotch');

function Line({ letter, name, children }: { letter?: string; name: string; children: ReactNode }): ReactElement {
  const pointed = useMeasuring((state) => state.pointed === name);
  const [point, leave] = [name, undefined].map((to) => (): void => useMeasuring.setState({ pointed: to }));
  return (
    <tr data-pointed={pointed} onPointerEnter={point} onPointerLeave={leave} onFocus={point} onBlur={leave}>
      <th scope="row" title={name}>
        <span className="ellipsis">
          <small>{letter}</small>
          {letter ? shortened(name) : name}
        </span>
      </th>
      {children}
    </tr>
  );
}

function Table({ headings, children }: { headings: string[]; children: ReactNode }): ReactElement {
  const { symbol } = useShownUnit();
  return (
    <table aria-label="Measurements">
      <thead>
        <tr>
          <th scope="col">In {symbol}</th>
          {headings.map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

const MASS = 'Mass, kg';
const titled = (name: string): string => (identityOf(name) === 'mass' ? MASS : name);

export function ValueRows({ set }: { set: MeasurementSet }): ReactElement {
  const [lengths, { definitions }] = [useShownUnit(), useOwn()];
  const rows = reportRows(set, lengths);
  const untaken = definitions.filter(({ name }) => !rows.some((row) => row.name === name));
  return (
    <Table headings={['Value']}>
      {[...rows, ...untaken.map(({ name }) => ({ name, letter: undefined, unit: lengths, value: undefined }))].map(
        ({ letter, name, unit, value }) => (
          <Line key={name} letter={letter} name={titled(name)}>
            <td>
              {definitions.some((own) => own.name === name) && (
                <button
                  className="button quiet icon remove"
                  aria-label={`Remove ${name}`}
                  title="Remove this measurement"
                  onClick={() => setOwn(definitions.filter((own) => own.name !== name))}
                >
                  <X size={12} />
                </button>
              )}
              {shown(value, unit) || '–'}
            </td>
          </Line>
        ),
      )}
    </Table>
  );
}

/** What people most often know comes first. */
const FIT_ORDER = [...new Set<TargetId>(['height', 'mass', 'chest', 'waist', 'hip', ...STANDARD_IDS])];

function setTarget(id: TargetId, value: number | undefined, unit: Unit): void {
  try {
    if (value !== undefined) checkTarget(id, value, unit);
    dismiss('Not changed');
  } catch (error) {
    return reportError('Not changed', error);
  }
  useMeasuring.setState(({ targets, unmet }) => ({
    targets: { ...targets, [id]: value },
    unmet: unmet.filter((miss) => miss.id !== id),
  }));
}

export function TargetRows({ set }: { set?: MeasurementSet }): ReactElement {
  const [lengths, { targets, unmet }] = [useShownUnit(), useMeasuring()];
  const values = new Map(set && reportRows(set, lengths).map(({ name, value }) => [identityOf(name), value]));
  return (
    <Table headings={['Now', 'Wanted']}>
      {FIT_ORDER.map((id) => {
        const unit = id === 'mass' ? TENTHS_OF_KILOGRAMS : lengths;
        const missed = unmet.some((miss) => miss.id === id);
        return (
          <Line key={id} letter={id === 'mass' ? undefined : letterOf(id)} name={titled(nameOf(id))}>
            <td className={missed ? 'unmet' : undefined}>
              {missed && <TriangleAlert size={11} aria-label="Not met" />}
              {shown(values.get(id), unit)}
            </td>
            <td>
              <NumberField
                label={`Wanted ${nameOf(id).toLowerCase()}`}
                unit={unit}
                value={targets[id]}
                onCommit={(value) => setTarget(id, value, unit)}
                onClear={() => setTarget(id, undefined, unit)}
              />
            </td>
          </Line>
        );
      })}
    </Table>
  );
}

export function ComparedRows({ set, other }: { set?: MeasurementSet; other: MeasurementSet }): ReactElement {
  const lengths = useShownUnit();
  const [ours, theirs] = [set, other].map(
    (each) => new Map(each && reportRows(each, lengths).map((row) => [identityOf(row.name), row])),
  );
  return (
    <Table headings={set ? ['Body', 'Other', 'Diff.'] : ['Value']}>
      {[...theirs].map(([identity, row]) => {
        const own = ours.get(identity);
        return (
          <Line key={identity} letter={(own ?? row).letter} name={titled((own ?? row).name)}>
            {set && <td>{shown(own?.value, row.unit)}</td>}
            <td>{shown(row.value, row.unit)}</td>
            {set && <td className="hint">{own && signed(own.value - row.value, row.unit)}</td>}
          </Line>
        );
      })}
    </Table>
  );
}
