import { useEffect, useState, type ReactElement } from 'react';
import type { Asset } from '../../app/asset/schema.ts';
import { EXPORT_FORMATS, folderOf, FORMAT_DETAILS, type ExportFormat } from '../../app/formats/export-formats.ts';
import { exportWarnings } from '../../app/formats/export-warnings.ts';
import { useFaults } from '../store/checks.ts';
import { closeDialog } from '../store/dialogs.ts';
import { useDocument } from '../store/document.ts';
import { host } from '../store/engine.ts';
import { chooseFolder } from '../store/files.ts';
import { notify } from '../store/notices.ts';
import { typedPath } from '../store/paths.ts';
import { setLayout, useLayout } from '../store/settings.ts';
import { FormRow, useSubmission } from './form.tsx';
import { Modal } from './modal.tsx';

const REMEMBERED = { formats: 'export.formats', folder: 'export.folder' };
const FIRST_FORMATS: string[] = ['mjcf', 'urdf'];

/** That of the last export. Before any, a tab offers its working folder; the desktop app's is no place to export to. */
function useFolder(): [string, (folder: string) => void] {
  const last = useLayout<string>(REMEMBERED.folder, '');
  const [folder, setFolder] = useState(last || null);
  useEffect(() => {
    if (host().native || last) return;
    host()
      .engine.listFolder()
      .then(
        ({ path }) => setFolder((typed) => typed ?? path),
        () => {},
      );
  }, [last]);
  return [folder ?? '', setFolder];
}

export function ExportDialog({ asset }: { asset: Asset }): ReactElement {
  const ticked = useLayout(REMEMBERED.formats, FIRST_FORMATS);
  const formats = EXPORT_FORMATS.filter((format) => ticked.includes(format));
  const [typed, setFolder] = useFolder();
  const folder = typedPath(typed);
  const faults = useFaults();
  const { busy, error, submit } = useSubmission();

  const tick = (format: ExportFormat, on: boolean): void =>
    setLayout(REMEMBERED.formats, on ? [...formats, format] : formats.filter((other) => other !== format));

  async function write(): Promise<void> {
    const lines = await host().engine.export(asset, formats, folder, useDocument.getState().sources);
    setLayout(REMEMBERED.folder, folder);
    notify({ tone: 'done', title: `Exported ${asset.name}`, lines });
    closeDialog();
  }

  return (
    <Modal
      title={`Export ${asset.name}`}
      action={faults?.length ? 'Export anyway' : 'Export'}
      disabled={busy || !faults || !folder || formats.length === 0}
      aside={<span className="hint">{busy ? 'Writing the files…' : !faults && 'Checking…'}</span>}
      error={error}
      onSubmit={() => submit(write)}
      onCancel={closeDialog}
    >
      <FormRow name="Formats">
        <div role="group" aria-label="Formats">
          {EXPORT_FORMATS.map((format) => (
            <label key={format} className="choice">
              <input
                type="checkbox"
                checked={formats.includes(format)}
                onChange={(event) => tick(format, event.target.checked)}
              />
              <strong>{FORMAT_DETAILS[format].name}</strong>
              <span className="hint">{FORMAT_DETAILS[format].use}</span>
            </label>
          ))}
        </div>
      </FormRow>
      <FormRow name="Folder" hint={`Writes the subfolder “${folderOf(asset.name)}”, over any earlier export.`}>
        <div className="beside">
          <label className="field">
            <input
              aria-label="Folder"
              spellCheck={false}
              value={typed}
              onChange={(event) => setFolder(event.target.value)}
            />
          </label>
          <button
            type="button"
            className="button"
            onClick={() => void chooseFolder().then((chosen) => chosen !== null && setFolder(chosen))}
          >
            Browse…
          </button>
        </div>
      </FormRow>
      {exportWarnings(asset, formats).map((warning) => (
        <p key={warning} className="callout warning">
          {warning}
        </p>
      ))}
      {faults && faults.length > 0 && (
        <div className="callout warning scroll" tabIndex={0}>
          <strong>This asset may misbehave in a simulator</strong>
          {faults.map((fault, i) => (
            <p key={i}>{fault.message}</p>
          ))}
        </div>
      )}
    </Modal>
  );
}
