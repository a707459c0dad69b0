import { useEffect, useState, type ReactElement } from 'react';
import { create } from 'zustand';
import type { Asset } from '../../app/asset/schema.ts';
import { messageOf } from '../../app/errors.ts';
import { exportWarnings } from '../../app/formats/export-warnings.ts';
import { FORMAT_DETAILS as FORMATS, type ExportFormat } from '../../app/formats/export-formats.ts';
import { useFaults } from '../store/checks.ts';
import { showExport } from '../store/dialogs.ts';
import { useDocument } from '../store/document.ts';
import { host } from '../store/engine.ts';
import { chooseFolder } from '../store/files.ts';
import { notify } from '../store/notices.ts';
import { Modal } from './modal.tsx';

const ALL_FORMATS = Object.keys(FORMATS) as ExportFormat[];

/** Kept from one export to the next. */
const useChoices = create<{ formats: ExportFormat[]; folder: string | null }>(() => ({
  formats: ['mjcf', 'urdf'],
  folder: null,
}));

function toggle(format: ExportFormat, on: boolean): void {
  useChoices.setState(({ formats }) => ({
    formats: ALL_FORMATS.filter((each) => (each === format ? on : formats.includes(each))),
  }));
}

async function browse(): Promise<void> {
  const folder = await chooseFolder();
  if (folder !== null) useChoices.setState({ folder });
}

/** The desktop app's working folder is no place to export to, so there the user must choose. */
async function offerWorkingFolder(): Promise<void> {
  if (host().native || useChoices.getState().folder !== null) return;
  const listing = await host()
    .engine.listFolder()
    .catch(() => undefined);
  useChoices.setState(({ folder }) => ({ folder: folder ?? listing?.path ?? null }));
}

export function ExportDialog({ asset }: { asset: Asset }): ReactElement {
  const { formats, folder } = useChoices();
  const faults = useFaults();
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string>();
  useEffect(() => void offerWorkingFolder(), []);

  async function submit(): Promise<void> {
    if (!folder) return;
    setBusy(true);
    setError(undefined);
    try {
      const lines = await host().engine.export(asset, formats, folder, useDocument.getState().sources);
      notify({ tone: 'done', title: `Exported ${asset.name}`, lines });
      showExport(false);
    } catch (cause) {
      setError(messageOf(cause));
    }
    setBusy(false);
  }

  return (
    <Modal
      title={`Export ${asset.name}`}
      action={faults?.length ? 'Export anyway' : 'Export'}
      disabled={busy || !faults || !folder || formats.length === 0}
      aside={<span className="hint">{busy ? 'Writing the files…' : !faults && 'Checking…'}</span>}
      onSubmit={() => void submit()}
      onCancel={() => showExport(false)}
    >
      <div role="group" aria-label="Formats">
        {ALL_FORMATS.map((format) => (
          <label key={format} className="choice">
            <input
              type="checkbox"
              checked={formats.includes(format)}
              onChange={(event) => toggle(format, event.target.checked)}
            />
            <strong>{FORMATS[format].name}</strong>
            <span className="hint">{FORMATS[format].use}</span>
          </label>
        ))}
      </div>
      <div className="beside">
        <label className="field">
          <span>Folder</span>
          <input
            spellCheck={false}
            value={folder ?? ''}
            onChange={(event) => useChoices.setState({ folder: event.target.value })}
          />
        </label>
        <button type="button" className="button" onClick={() => void browse()}>
          Browse…
        </button>
      </div>
      <p className="hint">Writes a subfolder named after the asset, over any earlier export.</p>
      {exportWarnings(asset, formats).map((warning) => (
        <p key={warning} className="callout warning">
          {warning}
        </p>
      ))}
      {faults && faults.length > 0 && (
        <div className="callout warning scroll">
          <strong>This asset may misbehave in a simulator</strong>
          {faults.map((fault, i) => (
            <p key={i}>{fault.message}</p>
          ))}
        </div>
      )}
      {error && (
        <p className="callout error" role="alert">
          {error}
        </p>
      )}
    </Modal>
  );
}
