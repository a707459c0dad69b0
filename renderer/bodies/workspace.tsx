import type { ReactElement } from 'react';
import { WorkspaceLayout } from '../shell/workspace-layout.tsx';

export default function BodyWorkspace(): ReactElement {
  return <WorkspaceLayout name="body" maker={null} />;
}
