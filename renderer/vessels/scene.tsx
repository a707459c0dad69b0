// The vessel on its side, with the inlet on the left, turned so that its cutaway faces the front.
import { useThree } from '@react-three/fiber';
import { Slice } from 'lucide-react';
import { useEffect, useMemo, type ReactElement } from 'react';
import { boundsAround, cornersOf } from '../../app/geometry/bounds.ts';
import { rotationOfAxes } from '../../app/geometry/frames.ts';
import { conjugate, DEGREE, dot, invert, rotate, type Vec3 } from '../../app/geometry/vector.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { OneOf } from '../shell/form.tsx';
import { lookFrom, requestFraming } from '../store/view.ts';
import { useDocument } from '../store/document.ts';
import { useStandIn } from '../viewport/looks.ts';
import { LayerScene } from '../volumes/layer-scene.tsx';
import type { Cut } from '../volumes/layers.ts';
import { useVesselView } from './draft.ts';
import { depthAt, sliceAt, type Shown, type Vessel } from './shown.ts';

/** Nearly square on, so that it lines up with the long section below. */
const VIEWPOINT: Vec3 = [-0.3, -1, 0.42];
/** Of the grid's width: how much the camera frames, and how far apart two vessels lie. */
const [FRAMED, APART] = [0.66, 0.72];
const RING = { radius: 0.4, width: 0.005, color: '#2b74f0' };

/** Along the lumen, so that the cut opens it from end to end however it winds. */
function cutOf(vessel: Vessel, angle: number): Cut {
  const { position, rotation } = vessel.frame;
  const [normal, along] = [
    rotate(rotation, [-Math.sin(angle), Math.cos(angle), 0]),
    rotate(rotation, [0, 0, 1 / vessel.size[2]]),
  ];
  const [offset, start] = [dot(normal, position), dot(along, position)];
  return {
    normal,
    heightOf: (x, y, z) =>
      x * normal[0] +
      y * normal[1] +
      z * normal[2] -
      offset -
      depthAt(vessel, x * along[0] + y * along[1] + z * along[2] - start, angle),
  };
}

function LyingVessel({
  vessel,
  at,
  angle,
  height,
}: {
  vessel: Vessel;
  at: number;
  angle: number;
  height: number;
}): ReactElement {
  const { cutaway, opacities } = useVesselView();
  const cut = useMemo(() => (cutaway ? cutOf(vessel, angle) : undefined), [vessel, angle, cutaway]);
  const lying = conjugate(rotationOfAxes([0, 0, 1], [Math.sin(angle), -Math.cos(angle), 0]));
  const own = invert(vessel.frame);
  const radius = RING.radius * vessel.size[0];
  return (
    <group position={[-vessel.size[2] / 2, 0, height]} quaternion={lying}>
      <group position={own.position} quaternion={own.rotation}>
        <LayerScene layers={vessel.layers} creased hollow="lumen" {...{ opacities, cut }} />
      </group>
      <mesh position={[...vessel.path[sliceAt(vessel, at)], at * vessel.size[2]]} scale={radius}>
        <torusGeometry args={[1, RING.width / RING.radius / 2, 6, 64]} />
        <meshBasicMaterial color={RING.color} toneMapped={false} />
      </mesh>
    </group>
  );
}

export function VesselScene({ shown: { after, each, at, angle } }: { shown: Shown }): ReactElement {
  const [invalidate, serial] = [useThree((three) => three.invalidate), useDocument((state) => state.serial)];
  const [side, length, count] = [Math.max(after.size[0], after.size[1]), after.size[2], each.length];
  useStandIn(
    useMemo(
      () => cornersOf(boundsAround([0, 0, 0], [0.85 * length, side / 4, side * (FRAMED + APART * (count - 1))])),
      [side, length, count],
    ),
  );
  useEffect(() => lookFrom(VIEWPOINT), [serial]);
  // The viewport shrinks only after the first vessel has brought the other panes with it.
  const aspect = useThree(({ size }) => size.width / size.height);
  useEffect(() => requestFraming(), [serial, count, length, aspect]);
  useEffect(() => invalidate());
  return (
    <>
      {each.map(({ vessel }, index) => (
        <LyingVessel key={count - index} {...{ vessel, at, angle }} height={side * APART * ((count - 1) / 2 - index)} />
      ))}
    </>
  );
}

const COMPARISONS = [
  ['before', 'Before'],
  ['after', 'After'],
  ['both', 'Both'],
] as const;

export function VesselBar({ shown: { before, angle } }: { shown: Shown }): ReactElement {
  const compare = useVesselView((view) => view.compare);
  return (
    <div className="floating cut-bar vessel-bar" role="group" aria-label="Vessel view">
      <CommandButton id="vesselCutaway" icon={Slice}>
        Cutaway
      </CommandButton>
      <input
        type="range"
        aria-label="Turn about the vessel’s axis"
        title="Turn about the vessel’s axis"
        max={355}
        step={5}
        value={(((5 * Math.round(angle / DEGREE / 5)) % 360) + 360) % 360}
        onChange={(event) => useVesselView.setState({ angle: event.target.valueAsNumber * DEGREE })}
      />
      {before && (
        <OneOf
          label="Compare"
          value={compare}
          options={COMPARISONS}
          onChange={(chosen) => useVesselView.setState({ compare: chosen })}
        />
      )}
    </div>
  );
}
