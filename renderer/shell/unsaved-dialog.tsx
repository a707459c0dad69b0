import type { ReactElement } from 'react';
import type { Question } from '../store/dialogs.ts';
import { Modal } from './modal.tsx';

export function UnsavedDialog({ name, answer }: Extract<Question, { kind: 'unsaved' }>): ReactElement {
  const discard = (
    <button type="button" className="button" onClick={() => answer('discard')}>
      Discard changes
    </button>
  );
  return (
    <Modal
      title={`Save your changes to ${name}?`}
      action="Save"
      aside={discard}
      onSubmit={() => answer('save')}
      onCancel={() => answer(null)}
    >
      <p className="hint">They will be lost if you go on without saving.</p>
    </Modal>
  );
}
