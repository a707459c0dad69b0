import { Line } from '@react-three/drei';
import { useThree } from '@react-three/fiber';
import { useEffect, useMemo, type ReactElement } from 'react';
import { Quaternion, Vector3 } from 'three';
import { forwardKinematics } from '../../app/asset/kinematics.ts';
import type { Part } from '../../app/asset/schema.ts';
import { boundsAround, cornersOf } from '../../app/geometry/bounds.ts';
import { AXES, conjugate, identityPose, length, rotate, transform, type Vec3 } from '../../app/geometry/vector.ts';
import { useAsset, useSelectedPart } from '../store/document.ts';
import { jointValues, useView } from '../store/view.ts';

const ON_TOP = { depthTest: false, depthWrite: false, transparent: true, toneMapped: false };

const themeColour = (name: string): string => getComputedStyle(document.documentElement).getPropertyValue(name).trim();

function BoxMark({ part: { box } }: { part: Part }): ReactElement {
  const edges = useMemo(() => {
    const corners = cornersOf(boundsAround([0, 0, 0], box.size)).map((corner) => transform(box, corner));
    return corners.flatMap((corner, i) => AXES.flatMap((k) => ((i >> k) & 1 ? [] : [corner, corners[i | (1 << k)]])));
  }, [box]);
  return <Line segments points={edges} color={themeColour('--accent')} lineWidth={1.4} renderOrder={1} {...ON_TOP} />;
}

/** The pivot as a dot, and the axis as an arrow through it that is a little longer than the part. */
function JointMark({ part: { box, joint } }: { part: Part }): ReactElement {
  const colour = themeColour(`--${joint.type}`);
  const along = rotate(conjugate(box.rotation), joint.axis);
  const dot = 0.014 * length(box.size);
  const reach = AXES.reduce<number>((sum, k) => sum + (Math.abs(along[k]) * box.size[k]) / 2, 6 * dot);
  const ends = useMemo((): Vec3[] => [-reach, reach].map((y) => [0, y, 0]), [reach]);
  const turn = new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), new Vector3(...joint.axis));
  return (
    <group position={joint.pivot} quaternion={turn}>
      <Line points={ends} color={colour} lineWidth={2} renderOrder={2} {...ON_TOP} />
      <mesh renderOrder={2}>
        <sphereGeometry args={[dot, 16, 12]} />
        <meshBasicMaterial color={colour} {...ON_TOP} />
      </mesh>
      <mesh position-y={reach} renderOrder={2}>
        <coneGeometry args={[dot, 3.5 * dot, 16]} />
        <meshBasicMaterial color={colour} {...ON_TOP} />
      </mesh>
    </group>
  );
}

export function SelectionMarks(): ReactElement | null {
  const [asset, part, pose] = [useAsset(), useSelectedPart(), useView((view) => view.pose)];
  const invalidate = useThree((three) => three.invalidate);
  useEffect(() => invalidate(), [part, invalidate]);
  if (!asset || !part) return null;
  const { position, rotation } = forwardKinematics(asset, jointValues(asset, pose)).get(part.id) ?? identityPose();
  return (
    <group position={position} quaternion={rotation}>
      <BoxMark part={part} />
      {part.joint.type !== 'fixed' && <JointMark part={part} />}
    </group>
  );
}
