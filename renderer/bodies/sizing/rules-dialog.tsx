// Which products take which guide.
import { useState, type ReactElement } from 'react';
import type { Product, Rule } from '../../../app/sizing/choose.ts';
import type { Guide } from '../../../app/sizing/guide.ts';
import { allGuides, guideFor } from '../../../app/sizing/library.ts';
import { SelectField } from '../../shell/fields.tsx';
import { useSubmission } from '../../shell/form.tsx';
import { Modal } from '../../shell/modal.tsx';
import { Cell, Remove } from './cell.tsx';
import { changeLibrary, closeDialog, useSizing } from './store.ts';

const FIELDS: [keyof Product, string][] = [
  ['sku', 'SKU'],
  ['handle', 'Handle or ID'],
  ['category', 'Category'],
  ['type', 'Type'],
  ['gender', 'Gender'],
];

const isFilled = (product: Product): boolean => FIELDS.some(([field]) => product[field]?.trim());

export function RulesDialog({ guide }: { guide: Guide }): ReactElement {
  const library = useSizing((state) => state.library);
  const [rules, setRules] = useState<Rule[]>(library.rules.length ? library.rules : [{ guide: guide.id }]);
  const [product, setProduct] = useState<Product>({});
  const { busy, error, submit } = useSubmission();
  const filled = rules.filter(isFilled);
  const cells = (name: string, value: Product, set: (change: Product) => void): ReactElement[] =>
    FIELDS.map(([field, label]) => (
      <td key={field}>
        <Cell
          label={`${label} of ${name}`}
          placeholder={value === product ? label : undefined}
          value={value[field]}
          onChange={(text) => set({ [field]: text || undefined })}
        />
      </td>
    ));
  return (
    <Modal
      title="Products and their guides"
      action="Save"
      disabled={busy}
      error={error}
      onSubmit={() => submit(() => changeLibrary({ rules: filled }))}
      onCancel={closeDialog}
    >
      <p className="hint">
        A SKU comes first, then a handle, then category, type and gender. Products that no rule names take the guide of
        their category and type.
      </p>
      <div className="sheet rules">
        <table>
          <thead>
            <tr>
              {FIELDS.map(([field, label]) => (
                <th key={field}>{label}</th>
              ))}
              <th colSpan={2}>Guide</th>
            </tr>
          </thead>
          <tbody>
            {rules.map((rule, i) => (
              <tr key={i}>
                {cells(`rule ${i + 1}`, rule, (change) => setRules(rules.with(i, { ...rule, ...change })))}
                <td>
                  <SelectField
                    label={`Guide of rule ${i + 1}`}
                    value={rule.guide}
                    options={allGuides(library).map(({ id, name }) => [id, name])}
                    onCommit={(id) => setRules(rules.with(i, { ...rule, guide: id }))}
                  />
                </td>
                <td>
                  <Remove what={`rule ${i + 1}`} onClick={() => setRules(rules.toSpliced(i, 1))} />
                </td>
              </tr>
            ))}
            <tr>
              <td colSpan={7}>
                <button type="button" className="button" onClick={() => setRules([...rules, { guide: guide.id }])}>
                  Add rule
                </button>
              </td>
            </tr>
            <tr>
              <th colSpan={7}>Try a product</th>
            </tr>
            <tr>
              {cells('the product', product, (change) => setProduct({ ...product, ...change }))}
              <td colSpan={2}>
                <output>
                  {isFilled(product) && (guideFor({ ...library, rules: filled }, product)?.name ?? 'No guide')}
                </output>
              </td>
            </tr>
          </tbody>
        </table>
      </div>
    </Modal>
  );
}
