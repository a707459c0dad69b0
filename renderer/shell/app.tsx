import type { ReactElement } from 'react';
import { ObjectsWorkspace } from '../objects/workspace.tsx';
import { useDialogs } from '../store/dialogs.ts';
import { useAsset } from '../store/document.ts';
import { ErrorBoundary } from './error-boundary.tsx';
import { ExportDialog } from './export-dialog.tsx';
import { FileDialog } from './file-dialog.tsx';
import { StatusBar } from './status-bar.tsx';
import { TopBar } from './top-bar.tsx';
import { UnsavedDialog } from './unsaved-dialog.tsx';

export function App(): ReactElement {
  const { question, exporting } = useDialogs();
  const asset = useAsset();
  return (
    <div className="app">
      <TopBar />
      <ErrorBoundary what="The workspace">
        <ObjectsWorkspace />
      </ErrorBoundary>
      <StatusBar />
      {exporting && asset && <ExportDialog asset={asset} />}
      {question?.kind === 'path' && <FileDialog {...question} />}
      {question?.kind === 'unsaved' && <UnsavedDialog {...question} />}
    </div>
  );
}
