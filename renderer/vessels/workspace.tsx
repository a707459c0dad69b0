import './vessels.css';
import type { ReactElement } from 'react';
import { subjectOf } from '../../app/asset/subject.ts';
import { Welcome } from '../shell/welcome.tsx';
import { WorkspaceLayout } from '../shell/workspace-layout.tsx';
import { useAsset } from '../store/document.ts';
import { VesselDock } from './dock.tsx';
import { vesselJob } from './draft.ts';
import { useLabelMapPanes } from './label-map.tsx';
import { Maker } from './maker.tsx';
import { VesselBar, VesselScene } from './scene.tsx';
import { useShown } from './shown.ts';
import { VesselSidebar } from './sidebar.tsx';

function VesselWelcome(): ReactElement {
  const drawing = vesselJob.useProgress(({ progress }) => progress !== null);
  if (drawing)
    return (
      <div className="blank overlay">
        <h1>Drawing the vessel…</h1>
      </div>
    );
  return (
    <Welcome
      title="Make a coronary artery"
      hint="Pick a preset on the left and generate, start from a sample, or drop a NIfTI or NRRD label map here."
    />
  );
}

export default function VesselWorkspace(): ReactElement {
  const [asset, shown] = [useAsset(), useShown()];
  const labelMap = asset && !shown && subjectOf(asset) === 'vessel' ? asset.volumes?.[0] : undefined;
  const ofLabelMap = useLabelMapPanes(asset, labelMap);
  const ofVessel = shown && {
    scene: <VesselScene shown={shown} />,
    overlay: <VesselBar shown={shown} />,
    dock: <VesselDock shown={shown} />,
    sidebar: <VesselSidebar shown={shown} />,
  };
  return (
    <WorkspaceLayout
      name="vessel"
      maker={<Maker {...{ shown, labelMap }} />}
      dockShare={0.52}
      overlay={!asset && <VesselWelcome />}
      {...(ofVessel ?? ofLabelMap)}
    />
  );
}
