import { useState, type ReactElement } from 'react';
import type { GuideFormat } from '../../../app/sizing/guide-files.ts';
import type { Guide } from '../../../app/sizing/guide.ts';
import { allGuides } from '../../../app/sizing/library.ts';
import { SelectField } from '../../shell/fields.tsx';
import { FormRow, useSubmission } from '../../shell/form.tsx';
import { Modal } from '../../shell/modal.tsx';
import { closeDialog, exportGuide, exportWidget, useSizing } from './store.ts';

type Format = GuideFormat | 'widget';

const FORMATS: Record<Format, [name: string, hint: string]> = {
  widget: [
    'Shop widget (HTML)',
    'Paste it into a Custom Liquid block in Shopify, or a Custom HTML block in WooCommerce. It needs no server.',
  ],
  csv: ['Table (CSV)', 'For a spreadsheet.'],
  medusa: ['Medusa size guide (JSON)', 'Columns and entries.'],
  sizechart: ['Size chart (JSON)', 'An HTML table, with notes on how to measure.'],
  arthron: ['Arthron size guide (JSON)', 'The whole guide, with its ease and its products.'],
};

export function ExportDialog({ guide }: { guide: Guide }): ReactElement {
  const guides = allGuides(useSizing(({ library }) => library));
  const [format, setFormat] = useState<Format>('widget');
  const [ids, setIds] = useState([guide.id]);
  const { busy, error, submit } = useSubmission();
  async function run(): Promise<void> {
    if (format === 'widget') await exportWidget(guides.filter(({ id }) => ids.includes(id)));
    else exportGuide(guide, format);
    closeDialog();
  }
  return (
    <Modal
      title={`Export ${guide.name}`}
      action="Export"
      disabled={busy || (format === 'widget' && !ids.length)}
      error={error}
      onSubmit={() => submit(run)}
      onCancel={closeDialog}
    >
      <FormRow name="Format" hint={FORMATS[format][1]}>
        <SelectField<Format>
          label="Format"
          value={format}
          options={Object.entries(FORMATS).map(([id, [name]]) => [id as Format, name])}
          onCommit={setFormat}
        />
      </FormRow>
      {format === 'widget' && (
        <FormRow name="Guides" hint="Among several, your rules choose one for each product.">
          <div className="guide-choices scroll">
            {guides.map(({ id, name }) => (
              <label key={id}>
                <input
                  type="checkbox"
                  checked={ids.includes(id)}
                  onChange={({ target }) => setIds(target.checked ? [...ids, id] : ids.filter((each) => each !== id))}
                />
                {name}
              </label>
            ))}
          </div>
        </FormRow>
      )}
    </Modal>
  );
}
