import type { ReactElement } from 'react';
import { WorkspaceLayout } from '../shell/workspace-layout.tsx';

export default function RigWorkspace(): ReactElement {
  return <WorkspaceLayout name="rig" maker={null} />;
}
