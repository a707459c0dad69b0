import { lazy, Suspense, type ComponentType, type ReactElement } from 'react';
import { BatchDialog } from '../batch/batch-dialog.tsx';
import { ObjectsWorkspace } from '../objects/workspace.tsx';
import { useDialogs } from '../store/dialogs.ts';
import { assetOf, useDocument } from '../store/document.ts';
import { useWorkspace, type Workspace } from '../store/workspace.ts';
import { DropTarget } from './drop-target.tsx';
import { ErrorBoundary } from './error-boundary.tsx';
import { ExportDialog } from './export-dialog.tsx';
import { FileDialog } from './file-dialog.tsx';
import { ImportDialog } from './import-dialog.tsx';
import { Palette } from './palette.tsx';
import { SettingsDialog } from './settings-dialog.tsx';
import { StatusBar } from './status-bar.tsx';
import { TopBar } from './top-bar.tsx';
import { UnsavedDialog } from './unsaved-dialog.tsx';

const WORKSPACES: Record<Workspace, ComponentType> = {
  object: ObjectsWorkspace,
  body: lazy(() => import('../bodies/workspace.tsx')),
  rig: lazy(() => import('../rigs/workspace.tsx')),
  vessel: lazy(() => import('../vessels/workspace.tsx')),
};

export function App(): ReactElement {
  const workspace = useWorkspace((state) => state.workspace);
  const Shown = WORKSPACES[workspace];
  const { question, dialog } = useDialogs();
  // Following the document at other times would draw the whole window again at each edit.
  const exported = useDocument((state) => (dialog?.kind === 'export' ? assetOf(state) : null));
  return (
    <div className="app">
      <TopBar />
      <ErrorBoundary key={workspace} what="The workspace">
        <Suspense fallback={<div className="workspace" />}>
          <Shown />
        </Suspense>
      </ErrorBoundary>
      <StatusBar />
      <DropTarget />
      {exported && <ExportDialog asset={exported} />}
      {dialog?.kind === 'import' && <ImportDialog {...dialog} />}
      {dialog?.kind === 'batch' && <BatchDialog />}
      {dialog?.kind === 'settings' && <SettingsDialog />}
      {dialog?.kind === 'palette' && <Palette />}
      {question?.kind === 'path' && <FileDialog {...question} />}
      {question?.kind === 'unsaved' && <UnsavedDialog {...question} />}
    </div>
  );
}
