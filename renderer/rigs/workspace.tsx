import './rigs.css';
import { Plus } from 'lucide-react';
import { useCallback, useEffect, type ReactElement } from 'react';
import type { Asset } from '../../app/asset/schema.ts';
import type { Vec3 } from '../../app/geometry/vector.ts';
import { moveJoint } from '../../app/rigs/edits.ts';
import { Timeline } from '../motion/timeline.tsx';
import { Outliner } from '../objects/outliner.tsx';
import { CarriedLabel } from '../objects/part-drag.tsx';
import { CommandButton } from '../shell/command-button.tsx';
import { Split } from '../shell/split.tsx';
import { Welcome } from '../shell/welcome.tsx';
import { WorkspaceLayout } from '../shell/workspace-layout.tsx';
import { assetOf, useAsset, useDocument } from '../store/document.ts';
import { useView } from '../store/view.ts';
import { useHeatMap, usePivotMover } from '../viewport/looks.ts';

import { useComparison } from './comparison.ts';
import { JointInspector } from './joint-inspector.tsx';
import { RigPanel } from './rig-panel.tsx';
import { useRig } from './rig-store.ts';
import { followRig } from './rigging.ts';

/** In pixels. */
const TIMELINE = 80;

function Looks(): null {
  const [{ weights, symmetric }, comparison] = [useRig(), useComparison()];
  const selected = useView(({ selection }) => selection.length > 0);
  useHeatMap(comparison?.map ?? (weights && selected ? 'weights' : null));
  usePivotMover(
    useCallback((asset: Asset, id: string, pivot: Vec3) => moveJoint(asset, id, pivot, symmetric), [symmetric]),
  );
  return null;
}

function Sidebar(): ReactElement | null {
  const asset = useAsset();
  const tools = <CommandButton id="newJoint" icon={Plus} hint="Add a joint along the selected bone" />;
  const height = Math.round(0.55 * window.innerHeight);
  return (
    <Split
      name="joints"
      side="top"
      pane={<Outliner noun="joint" tools={tools} />}
      size={height}
      least={36}
      leastRest={120}
    >
      {asset && <JointInspector asset={asset} />}
    </Split>
  );
}

export default function RigWorkspace(): ReactElement {
  const open = useDocument((state) => assetOf(state) !== null);
  const rigged = useDocument((state) => !!assetOf(state)?.skins?.length);
  useEffect(() => followRig(), []);
  return (
    <>
      <WorkspaceLayout
        name="rig"
        maker={<RigPanel />}
        sidebar={rigged && <Sidebar />}
        dock={rigged && <Timeline />}
        dockShare={TIMELINE / window.innerHeight}
        overlay={!open && <Welcome title="Make a character move" hint="Drop a mesh here, or start from a sample." />}
      />
      {rigged && <Looks />}
      <CarriedLabel />
    </>
  );
}
