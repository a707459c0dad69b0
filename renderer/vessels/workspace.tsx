import type { ReactElement } from 'react';
import { WorkspaceLayout } from '../shell/workspace-layout.tsx';

export default function VesselWorkspace(): ReactElement {
  return <WorkspaceLayout name="vessel" maker={null} />;
}
