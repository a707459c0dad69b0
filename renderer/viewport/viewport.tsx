import { Canvas, useThree, type ThreeEvent } from '@react-three/fiber';
import { Scan } from 'lucide-react';
import { useLayoutEffect, useMemo, type ReactElement } from 'react';
import { NeutralToneMapping } from 'three';
import { CommandButton } from '../shell/command-button.tsx';
import { ErrorBoundary } from '../shell/error-boundary.tsx';
import { useAsset } from '../store/document.ts';
import { jointValues, select, useView } from '../store/view.ts';
import { partIdOf } from './asset-model.ts';
import { CameraRig } from './camera-rig.tsx';
import { FIELD_OF_VIEW } from './framing.ts';
import { SelectionMarks } from './selection-marks.tsx';
import { Stage } from './stage.ts';

/** Pixels that the pointer may travel in a click. Further is an orbit. */
const CLICK_SLACK = 3;

function pick(event: ThreeEvent<MouseEvent>): void {
  event.stopPropagation();
  if (event.delta <= CLICK_SLACK) select(partIdOf(event.object));
}

function StagedAsset(): ReactElement {
  const { gl, scene, invalidate } = useThree();
  const stage = useMemo(() => new Stage(gl, scene), [gl, scene]);
  const [asset, pose] = [useAsset(), useView((view) => view.pose)];
  useLayoutEffect(() => {
    if (asset) stage.show(asset, jointValues(asset, pose));
    else stage.empty();
    invalidate();
  }, [stage, asset, pose, invalidate]);
  return <primitive object={stage} onClick={pick} />;
}

export function Viewport(): ReactElement {
  const open = useAsset() !== null;
  return (
    <ErrorBoundary what="The viewport">
      <Canvas
        role="img"
        aria-label="Viewport"
        frameloop="demand"
        shadows="percentage"
        gl={{ toneMapping: NeutralToneMapping }}
        camera={{ fov: FIELD_OF_VIEW, up: [0, 0, 1] }}
        onPointerMissed={(event) => event.type === 'click' && select(null)}
      >
        <StagedAsset />
        <SelectionMarks />
        <CameraRig />
      </Canvas>
      {open && (
        <div className="floating view-tools">
          <CommandButton id="frame" icon={Scan} />
        </div>
      )}
    </ErrorBoundary>
  );
}
