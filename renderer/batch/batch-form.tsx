import { useEffect, type ReactElement } from 'react';
import { sizeOf } from '../../app/batch/plan.ts';
import { formatsOfSubject } from '../../app/formats/export-formats.ts';
import type { BatchOrder } from '../../main/engine/api.ts';
import { FormRow, OneOf, useSubmission } from '../shell/form.tsx';
import { FormatChoices } from '../shell/format-choices.tsx';
import { Modal } from '../shell/modal.tsx';
import { closeDialog } from '../store/dialogs.ts';
import { host } from '../store/engine.ts';
import { chooseFolder } from '../store/files.ts';
import {
  offerFolder,
  setFolder,
  setFormats,
  useDraft,
  useFolder,
  useOrder,
  useTickedFormats,
} from './batch-settings.ts';
import { assetCount, startBatch } from './batch-store.ts';
import { FoundBatches, useFoundBatches } from './found-batches.tsx';
import { SOURCES, type Wanted } from './sources.ts';

const SOURCE_NAMES = SOURCES.map(({ name }, i) => [i, name] as const);

function NumberInput({
  name,
  label,
  suffix,
}: {
  name: 'count' | 'seed';
  label: string;
  suffix?: string;
}): ReactElement {
  const value = useDraft((draft) => draft[name]);
  return (
    <label className="field batch-number">
      <input
        aria-label={label}
        inputMode="numeric"
        autoComplete="off"
        value={value}
        onChange={(event) => useDraft.setState({ [name]: event.target.value })}
      />
      {suffix && <span>{suffix}</span>}
    </label>
  );
}

function FolderField(): ReactElement {
  const folder = useFolder();
  useEffect(() => void offerFolder(), []);
  return (
    <div className="beside">
      <label className="field">
        <input
          aria-label="Folder"
          spellCheck={false}
          value={folder}
          onChange={(event) => setFolder(event.target.value)}
        />
      </label>
      <button
        type="button"
        className="button"
        onClick={() => void chooseFolder().then((path) => path && setFolder(path))}
      >
        Browse…
      </button>
    </div>
  );
}

function seedsOf({ seed, count }: BatchOrder): string {
  return count === 1 ? `seed ${seed}` : `seeds ${seed} to ${seed + count - 1}`;
}

/** Asks every source, so that the same hooks run whichever is chosen. */
const useWanted = (source: number): Wanted | string => SOURCES.map((each) => each.useWanted())[source];

export function BatchForm(): ReactElement {
  const source = useDraft((draft) => draft.source);
  const { Fields, subject = 'object' } = SOURCES[source];
  const [offered, ticked] = [formatsOfSubject(subject), useTickedFormats(subject)];
  const wanted = useWanted(source);
  const drafted = useOrder(
    wanted,
    offered.filter((format) => ticked.includes(format)),
  );
  const order = typeof drafted === 'string' ? undefined : drafted;
  const found = useFoundBatches(order) ?? [];
  const { busy, error, submit } = useSubmission();
  const resumes = found.some(({ same, state }) => same && state === 'unfinished');
  const several = typeof wanted !== 'string' && wanted.categories.length > 1;
  return (
    <Modal
      title="Batch Generate"
      action={resumes ? 'Resume' : found.some(({ same }) => !same) ? 'Generate anyway' : 'Generate'}
      disabled={busy || !order}
      aside={
        <span className="hint batch-form" role="status">
          {typeof drafted === 'string' ? drafted : `${assetCount(sizeOf(drafted))}, ${seedsOf(drafted)}`}
        </span>
      }
      error={error}
      onSubmit={() => order && void startBatch(order)}
      onCancel={closeDialog}
    >
      <FormRow name="Make from">
        <OneOf
          label="Make from"
          value={source}
          options={SOURCE_NAMES}
          first
          onChange={(i) => useDraft.setState({ source: i })}
        />
      </FormRow>
      <Fields />
      <FormRow name="Count">
        <div className="batch-numbers">
          <NumberInput name="count" label="Count" suffix={several ? 'of each' : undefined} />
          <span aria-hidden>First seed</span>
          <NumberInput name="seed" label="First seed" />
        </div>
      </FormRow>
      <FormRow name="Formats">
        <FormatChoices offered={offered} ticked={ticked} onChange={(formats) => setFormats(subject, formats)} compact />
      </FormRow>
      <FormRow name="Folder" hint="Gets a folder for each asset, a manifest and a contact sheet.">
        <FolderField />
      </FormRow>
      {order && (
        <FoundBatches
          found={found}
          onResume={({ manifest }) =>
            submit(async () => void startBatch(await host().engine.unfinishedBatch(order.folder, manifest)))
          }
        />
      )}
    </Modal>
  );
}
