// Stands in for the system's file dialogs in a browser tab.
import { ArrowUp, FileBox, Folder } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type ReactElement } from 'react';
import { isProjectPath, withProjectExtension } from '../../app/asset/project-path.ts';
import { messageOf } from '../../app/errors.ts';
import type { FileKind } from '../../app/file-kind.ts';
import { extensionOf, isImportPath } from '../../app/formats/import-options.ts';
import type { FolderListing } from '../../main/engine/api.ts';
import type { PathPurpose, Question } from '../store/dialogs.ts';
import { host } from '../store/engine.ts';
import { fileNameOf, folderOf, joinPath, typedPath } from '../store/paths.ts';
import { TextField } from './fields.tsx';
import { Modal } from './modal.tsx';

const PURPOSES: Record<PathPurpose, { title: string; action: string; files?: (name: string) => boolean }> = {
  open: { title: 'Open a project or model', action: 'Open', files: isImportPath },
  save: { title: 'Save project', action: 'Save', files: isProjectPath },
  folder: { title: 'Choose a folder', action: 'Choose' },
};

const purposeOf = ({ title, extensions }: FileKind): (typeof PURPOSES)['open'] => ({
  title,
  action: 'Open',
  files: (name) => extensions.includes(extensionOf(name)),
});

let lastFolder: string | undefined;

interface FolderView {
  listing?: FolderListing;
  error?: string;
  visit(path?: string): void;
  /** The folder that was asked for last, once it has arrived. Undefined if it could not be listed. */
  arrived(): Promise<FolderListing | undefined>;
}

function useFolder(): FolderView {
  const [state, setState] = useState<Pick<FolderView, 'listing' | 'error'>>({});
  const latest = useRef<Promise<FolderListing>>(undefined);
  const visit = useCallback((path?: string): void => {
    const request = (latest.current = host().engine.listFolder(path));
    request.then(
      (listing) => {
        if (request !== latest.current) return;
        lastFolder = listing.path;
        setState({ listing });
      },
      (error: unknown) => {
        if (request !== latest.current) return;
        latest.current = undefined;
        setState(({ listing }) => ({ listing, error: messageOf(error) }));
      },
    );
  }, []);
  useEffect(() => visit(lastFolder), [visit]);
  return {
    ...state,
    visit,
    arrived: async () => (latest.current ? latest.current.catch(() => undefined) : state.listing),
  };
}

function pathIn(folder: FolderListing | undefined, name: string, purpose: PathPurpose): string | undefined {
  if (!folder || purpose === 'folder') return folder?.path;
  if (name.trim() === '') return undefined;
  return joinPath(folder.path, purpose === 'save' ? withProjectExtension(typedPath(name)) : typedPath(name));
}

/** A folder that cannot be listed holds nothing to replace; saving will say what is wrong with it. */
async function exists(path: string): Promise<boolean> {
  const listing = await host()
    .engine.listFolder(folderOf(path))
    .catch(() => undefined);
  return listing?.entries.some(({ name }) => name.toLowerCase() === fileNameOf(path).toLowerCase()) ?? false;
}

export function FileDialog({
  purpose,
  name: offered,
  wanted,
  answer,
}: Extract<Question, { kind: 'path' }>): ReactElement {
  const { title, action, files } = wanted ? purposeOf(wanted) : PURPOSES[purpose];
  const { listing, error, visit, arrived } = useFolder();
  const [name, setName] = useState(offered);
  const [warnedOf, setWarnedOf] = useState<string>();
  const path = pathIn(listing, name, purpose);
  const replacing = path !== undefined && path === warnedOf;
  const entries = listing?.entries.filter((entry) => entry.folder || files?.(entry.name));

  async function submit(): Promise<void> {
    // The click that submits may also be what commits a typed folder.
    const chosen = pathIn(await arrived(), name, purpose);
    if (!chosen) return;
    if (purpose === 'save' && chosen !== warnedOf && (await exists(chosen))) setWarnedOf(chosen);
    else answer(chosen);
  }

  return (
    <Modal
      title={title}
      action={replacing ? 'Replace' : action}
      disabled={!path}
      onSubmit={() => void submit()}
      onCancel={() => answer(null)}
    >
      <div className="beside">
        <button
          type="button"
          className="button icon"
          aria-label="Up one folder"
          disabled={!listing?.parent}
          onClick={() => visit(listing?.parent ?? undefined)}
        >
          <ArrowUp size={14} />
        </button>
        <TextField label="Folder" value={listing?.path ?? ''} onCommit={visit} />
      </div>
      <div className="files scroll">
        {entries?.map((entry) => (
          <button
            key={entry.path}
            type="button"
            className="menu-item"
            aria-current={!entry.folder && entry.path === path}
            // The second click of a double click would land on a row of the folder that the first one opened.
            onClick={({ detail }) => detail < 2 && (entry.folder ? visit(entry.path) : setName(entry.name))}
            onDoubleClick={() => purpose === 'open' && entry.path === path && void submit()}
          >
            {entry.folder ? <Folder size={14} /> : <FileBox size={14} />}
            <span className="ellipsis">{entry.name}</span>
          </button>
        ))}
        {entries?.length === 0 && <p className="hint padded">No {files ? 'such files or ' : ''}folders here.</p>}
      </div>
      {files && (
        <label className="field">
          <span>File name</span>
          <input
            data-focus
            onFocus={(event) => event.target.select()}
            spellCheck={false}
            value={name}
            onChange={(event) => setName(event.target.value)}
          />
        </label>
      )}
      {(error || replacing) && (
        <p className={`callout ${replacing ? 'warning' : 'error'}`} role="alert">
          {replacing ? `${fileNameOf(path)} already exists. Replace it?` : error}
        </p>
      )}
    </Modal>
  );
}
