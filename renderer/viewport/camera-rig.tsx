import { OrbitControls } from '@react-three/drei';
import { useThree } from '@react-three/fiber';
import { useCallback, useEffect, useRef, type ComponentRef, type ReactElement } from 'react';
import { MathUtils, MOUSE, PerspectiveCamera, Vector3 } from 'three';
import { forwardKinematics } from '../../app/asset/kinematics.ts';
import { openPose } from '../../app/asset/open-pose.ts';
import type { Asset, Part } from '../../app/asset/schema.ts';
import { boundsAround, cornersOf } from '../../app/geometry/bounds.ts';
import { transform, type Vec3 } from '../../app/geometry/vector.ts';
import { placeOf, type Motions } from '../../app/simulation/posture.ts';
import { boneMatrices, skinPoints } from '../../app/skinning/blend.ts';
import { currentAsset, useDocument } from '../store/document.ts';
import { stanceOf, useView, type ViewState } from '../store/view.ts';
import { isSkinned } from './bones.ts';
import { clipAround, FIELD_OF_VIEW, frame, THREE_QUARTER } from './framing.ts';
import { Lens } from './lens.ts';
import { useLooks } from './looks.ts';
import { shownMotions, useLens } from './shown.ts';

const FILL = 0.74;
/** Of one skin, which is plenty to frame it by. */
const MOST_POINTS = 5000;
/** Looking straight down would leave the camera no way to tell left from right. */
const POLE_GAP = 1e-4;
/** A view this close to an axis is orthographic, as a drawing would be. */
const SQUARE_ON = Math.cos(3 * POLE_GAP);
const BUTTONS = { LEFT: MOUSE.ROTATE, MIDDLE: MOUSE.ROTATE, RIGHT: MOUSE.PAN };

const cornersAt = (parts: Part[], motions: Motions): Vector3[] =>
  parts.flatMap((part) =>
    cornersOf(boundsAround([0, 0, 0], part.box.size)).map(
      (corner) => new Vector3(...transform(placeOf(motions, part), corner)),
    ),
  );

const standInCorners = (): Vec3[] | undefined => useLooks.getState().standIn?.corners;

function wholeAt(asset: Asset, motions: Motions): Vector3[] {
  const corners = standInCorners();
  if (corners) return corners.map((corner) => new Vector3(...corner));
  if (!asset.skins?.length) return cornersAt(asset.parts, motions);
  const flesh = asset.skins.flatMap(({ mesh, weights, bones }) => {
    const positions = skinPoints(mesh.positions, weights, boneMatrices(bones, motions));
    const stride = 3 * Math.ceil(positions.length / (3 * MOST_POINTS));
    return Array.from({ length: positions.length / stride }, (_, i) => new Vector3().fromArray(positions, i * stride));
  });
  return [
    ...flesh,
    ...cornersAt(
      asset.parts.filter(({ visuals }) => visuals.length > 0),
      motions,
    ),
  ];
}

/** How far over the floor a clip or the stance has carried the asset. The camera goes along. */
function travelIn(view: ViewState): Vector3 {
  const asset = currentAsset();
  const [x, y] = (asset && stanceOf(asset, view))?.translation ?? [0, 0];
  return new Vector3(x, y, 0);
}

const offPole = ([x, y, z]: Vec3): Vector3 =>
  new Vector3(x, Math.hypot(x, y) < POLE_GAP ? -POLE_GAP : y, z).normalize();

/** Orbits, frames each new document with room for its doors to open, and frames the selection on request. */
export function CameraRig({ surface }: { surface: HTMLElement }): ReactElement {
  const [camera, size] = [useThree((three) => three.camera), useThree((three) => three.size)];
  const controls = useRef<ComponentRef<typeof OrbitControls>>(null);
  const orthographic = useView((view) => view.options.orthographic);

  const publish = useCallback(() => {
    if (!controls.current || !(camera instanceof PerspectiveCamera) || size.height === 0) return;
    const { target } = controls.current;
    clipAround(camera, target);
    const squareOn = camera
      .getWorldDirection(new Vector3())
      .toArray()
      .some((value) => Math.abs(value) > SQUARE_ON);
    const optics = {
      width: size.width,
      height: size.height,
      slope: Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2)),
      focus: camera.position.distanceTo(target),
      orthographic: orthographic || squareOn,
    };
    useLens.setState({
      lens: new Lens({ position: camera.position.toArray(), rotation: camera.quaternion.toArray() }, optics),
    });
  }, [camera, size, orthographic]);
  const latest = useRef(publish);
  useEffect(() => {
    latest.current = publish;
    publish();
  }, [publish]);

  useEffect(() => {
    const orbit = controls.current;
    if (!orbit || !(camera instanceof PerspectiveCamera)) return;
    /** Where the camera looked, and from how far, when it last framed the whole asset. */
    let whole: { target: Vector3; distance: number } | undefined;
    const followed = new Vector3();
    const settle = (): void => {
      orbit.update();
      latest.current();
    };
    const aim = (points: Vector3[], back: Vector3, isWhole: boolean): void => {
      orbit.target.copy(frame(camera, points, back, FILL));
      whole = isWhole ? { target: orbit.target.clone(), distance: orbit.getDistance() } : undefined;
      settle();
    };
    const frameDocument = (): void => {
      const asset = currentAsset();
      if (!asset) return;
      followed.copy(travelIn(useView.getState()));
      if (isSkinned(asset) || standInCorners()) return aim(wholeAt(asset, shownMotions(asset)), THREE_QUARTER, true);
      const poses = [{}, openPose(asset)].map((values) => forwardKinematics(asset, values));
      aim(
        poses.flatMap((motions) => cornersAt(asset.parts, motions)),
        THREE_QUARTER,
        true,
      );
    };
    const frameParts = (ids: string[], back: Vector3): void => {
      const asset = currentAsset();
      if (!asset) return;
      const parts = asset.parts.filter(({ id }) => ids.includes(id) && !standInCorners());
      const motions = shownMotions(asset);
      aim(parts.length > 0 ? cornersAt(parts, motions) : wholeAt(asset, motions), back, parts.length === 0);
    };
    const follow = (view: ViewState): void => {
      const step = travelIn(view).sub(followed);
      if (step.lengthSq() === 0) return;
      for (const point of [followed, camera.position, orbit.target, whole?.target]) point?.add(step);
      settle();
    };
    // Someone who has zoomed in on a detail keeps it.
    const lookFrom = (back: Vector3, zoom?: number): void => {
      const distance = orbit.getDistance();
      const drift = whole ? whole.target.distanceTo(orbit.target) + Math.abs(whole.distance - distance) : Infinity;
      if (zoom === undefined && drift < 1e-4 * distance) return frameParts([], back);
      camera.position.copy(orbit.target).addScaledVector(back, distance * (zoom ?? 1));
      settle();
    };
    frameDocument();
    // A stand-in hears of a new document after the camera has. Its later changes are edits, which keep the view.
    let framed: number | undefined;
    const frameStandIn = (): void => {
      if (!standInCorners() || framed === useDocument.getState().serial) return;
      framed = useDocument.getState().serial;
      frameDocument();
    };
    frameStandIn();
    const subscriptions = [
      useLooks.subscribe(frameStandIn),
      useDocument.subscribe((state, before) =>
        state.serial !== before.serial ? frameDocument() : follow(useView.getState()),
      ),
      useView.subscribe(
        (view, before) => (view.playback !== before.playback || view.tool !== before.tool) && follow(view),
      ),
      useView.subscribe(({ framings, selection, viewpoint }, before) => {
        if (framings !== before.framings)
          frameParts(selection, offPole(camera.getWorldDirection(new Vector3()).negate().toArray()));
        if (viewpoint && viewpoint !== before.viewpoint) lookFrom(offPole(viewpoint.back), viewpoint.zoom);
      }),
    ];
    return () => subscriptions.forEach((unsubscribe) => unsubscribe());
  }, [camera]);

  return (
    <OrbitControls
      ref={controls}
      domElement={surface}
      enableDamping={false}
      zoomToCursor
      mouseButtons={BUTTONS}
      minPolarAngle={POLE_GAP}
      maxPolarAngle={Math.PI - POLE_GAP}
      onChange={publish}
    />
  );
}
