import { OrbitControls } from '@react-three/drei';
import { useThree } from '@react-three/fiber';
import { useEffect, useRef, type ComponentRef, type ReactElement } from 'react';
import { PerspectiveCamera, Vector3 } from 'three';
import { forwardKinematics, type JointValues } from '../../app/asset/kinematics.ts';
import type { Asset, Part } from '../../app/asset/schema.ts';
import { boundsAround, cornersOf } from '../../app/geometry/bounds.ts';
import { compose, identityPose, transform } from '../../app/geometry/vector.ts';
import { currentAsset, useDocument } from '../store/document.ts';
import { jointValues, useView } from '../store/view.ts';
import { clipAround, frame, THREE_QUARTER } from './framing.ts';
import { openPose } from './open-pose.ts';

const FILL = 0.76;
/** Looking straight down would leave the camera no way to tell left from right. */
const POLE_GAP = 0.01;

function cornersAt(asset: Asset, parts: Part[], pose: JointValues): Vector3[] {
  const motions = forwardKinematics(asset, jointValues(asset, pose));
  return parts.flatMap(({ id, box }) => {
    const place = compose(motions.get(id) ?? identityPose(), box);
    return cornersOf(boundsAround([0, 0, 0], box.size)).map((corner) => new Vector3(...transform(place, corner)));
  });
}

/** Orbits, frames each new document with room for its doors to open, and frames the selection on request. */
export function CameraRig(): ReactElement {
  const { camera, invalidate } = useThree();
  const controls = useRef<ComponentRef<typeof OrbitControls>>(null);

  useEffect(() => {
    if (!(camera instanceof PerspectiveCamera)) return;
    const aim = (points: Vector3[], back: Vector3): void => {
      controls.current?.target.copy(frame(camera, points, back, FILL));
      controls.current?.update();
      invalidate();
    };
    const frameDocument = (): void => {
      const asset = currentAsset();
      if (!asset) return;
      aim([...cornersAt(asset, asset.parts, {}), ...cornersAt(asset, asset.parts, openPose(asset))], THREE_QUARTER);
    };
    const frameSelection = (): void => {
      const [asset, { selected, pose }] = [currentAsset(), useView.getState()];
      if (!asset) return;
      const part = asset.parts.find(({ id }) => id === selected);
      aim(cornersAt(asset, part ? [part] : asset.parts, pose), camera.getWorldDirection(new Vector3()).negate());
    };
    frameDocument();
    const subscriptions = [
      useDocument.subscribe((state, before) => state.serial !== before.serial && frameDocument()),
      useView.subscribe((view, before) => view.framings !== before.framings && frameSelection()),
    ];
    return () => subscriptions.forEach((unsubscribe) => unsubscribe());
  }, [camera, invalidate]);

  const keepInFocus = (): void => {
    if (controls.current && camera instanceof PerspectiveCamera) clipAround(camera, controls.current.target);
  };
  return (
    <OrbitControls
      ref={controls}
      makeDefault
      enableDamping={false}
      minPolarAngle={POLE_GAP}
      maxPolarAngle={Math.PI - POLE_GAP}
      onChange={keepInFocus}
    />
  );
}
