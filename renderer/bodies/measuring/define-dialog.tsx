import { useState, type ReactElement } from 'react';
import { definitionSchema, FLOOR, type Definition } from '../../../app/bodies/measuring/definitions.ts';
import type { Figure } from '../../../app/bodies/measuring/figure.ts';
import { placesOn, takeMeasurement } from '../../../app/bodies/measuring/measure.ts';
import { REGIONS, type Region } from '../../../app/bodies/measuring/regions.ts';
import { messageOf } from '../../../app/errors.ts';
import { formatQuantity } from '../../../app/units.ts';
import { NumberField, SelectField } from '../../shell/fields.tsx';
import { FormRow, OneOf, useSubmission } from '../../shell/form.tsx';
import { Modal } from '../../shell/modal.tsx';
import { setOwn, useOwn, useShownUnit } from './store.ts';

const KINDS = [
  ['girth', 'Girth'],
  ['length', 'Length'],
  ['height', 'Height'],
] as const;
const NOWHERE = '';
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

export function DefineDialog({ figure, onClose }: { figure: Figure; onClose(): void }): ReactElement {
  const [unit, { definitions }, { error, submit }] = [useShownUnit(), useOwn(), useSubmission()];
  const [form, setForm] = useState({
    name: '',
    kind: 'girth' as Definition['kind'],
    from: 'Omphalion',
    via: NOWHERE,
    to: FLOOR,
    around: 'trunk' as Region,
    offset: 0,
  });
  const change = (fields: Partial<typeof form>): void => setForm({ ...form, ...fields });
  const { name, kind, from, via, to, around, offset } = form;
  const through = { girth: [from], length: [from, via, to].filter(Boolean), height: [from, to] }[kind];
  const parsed = definitionSchema.safeParse({ name: name.trim() || 'Untitled', kind, through, around, offset });
  let [result, fault] = ['', parsed.error && 'The shift may be at most 2 m.'];
  try {
    if (parsed.data) result = formatQuantity(takeMeasurement(figure, parsed.data).value, unit);
  } catch (refusal) {
    fault = messageOf(refusal);
  }

  const places = placesOn(figure).map((place): [string, string] => [place, place]);
  const place = (label: string, field: 'from' | 'via' | 'to'): ReactElement => (
    <FormRow name={label}>
      <SelectField
        label={label}
        value={form[field]}
        options={field === 'via' ? [[NOWHERE, 'Straight'], ...places] : places}
        onCommit={(value) => change({ [field]: value })}
      />
    </FormRow>
  );
  async function add(): Promise<void> {
    if (parsed.data) setOwn([...definitions, parsed.data]);
    onClose();
  }

  return (
    <Modal
      title="Add a measurement"
      action="Add"
      disabled={!name.trim() || Boolean(fault)}
      aside={result && `On this body: ${result}`}
      error={fault ?? error}
      onSubmit={() => submit(add)}
      onCancel={onClose}
    >
      <FormRow name="Name">
        <label className="field">
          <input
            data-focus
            aria-label="Name"
            maxLength={80}
            value={name}
            onChange={(event) => change({ name: event.target.value })}
          />
        </label>
      </FormRow>
      <FormRow name="Kind">
        <OneOf label="Kind" value={kind} options={KINDS} onChange={(value) => change({ kind: value })} />
      </FormRow>
      {kind === 'girth' && (
        <FormRow name="Around">
          <SelectField
            label="Around"
            value={around}
            options={REGIONS.map((region) => [region, capitalised(region)])}
            onCommit={(value) => change({ around: value })}
          />
        </FormRow>
      )}
      {place(kind === 'girth' ? 'At' : 'From', 'from')}
      {kind === 'length' && place('By way of', 'via')}
      {kind === 'girth' ? (
        <FormRow name="Shift" hint="Up the trunk, neck or head, or down a limb. It may be negative.">
          <NumberField
            label="Shift"
            unit={unit}
            suffix={unit.symbol}
            value={offset}
            onCommit={(value) => change({ offset: value })}
          />
        </FormRow>
      ) : (
        place('To', 'to')
      )}
    </Modal>
  );
}
