// Brings what was read in another unit, or with another axis up, to metres and Z up.
import type { Asset, Collider, Joint, Part, Visual } from '../asset/schema.ts';
import { rotationOfAxes } from '../geometry/frames.ts';
import type { Tensor } from '../geometry/inertia.ts';
import { compose, noRotation, rotate, scale, type Pose, type Quat } from '../geometry/vector.ts';
import type { UpAxis } from './import-options.ts';
import { scaled } from './surface.ts';

/** With another axis up, the front is taken to be +Z, as in glTF and COLLADA. */
export function uprightRotation(up: UpAxis): Quat {
  if (up === 'z') return noRotation();
  return up === 'y' ? rotationOfAxes([1, 0, 0], [0, 0, 1]) : rotationOfAxes([0, 0, 1], [-1, 0, 0]);
}

const LENGTHS = ['radius', 'length', 'corner', 'bevel', 'wall'];

function scaledPiece<Piece extends Visual | Collider>(piece: Piece, factor: number): Piece {
  const shape: Visual['geometry'] | Collider['geometry'] = piece.geometry;
  const lengths = Object.entries(shape).flatMap(([key, value]) =>
    LENGTHS.includes(key) ? [[key, Number(value) * factor]] : [],
  );
  const geometry = {
    ...shape,
    ...Object.fromEntries(lengths),
    ...('size' in shape && { size: scale(shape.size, factor) }),
    ...(shape.kind === 'hull' && { points: shape.points.map((point) => scale(point, factor)) }),
    ...(shape.kind === 'mesh' && scaled(shape, [factor, factor, factor])),
  };
  return { ...piece, position: scale(piece.position, factor), geometry };
}

/** Masses, forces and stiffnesses stay as they are stated. */
export function reframed(asset: Asset, metresPerUnit: number, up: UpAxis): Asset {
  const turn: Pose = { position: [0, 0, 0], rotation: uprightRotation(up) };
  const place = ({ position, rotation }: Pose): Pose =>
    compose(turn, { position: scale(position, metresPerUnit), rotation });
  const unitOf = (joint: Joint | undefined): number => (joint?.type === 'prismatic' ? metresPerUnit : 1);
  const jointOf = (joint: Joint): Joint => {
    const { position: pivot, rotation } = place({ position: joint.pivot, rotation: joint.rotation });
    const { range, pitch, spring, velocity, mimic } = joint;
    const [own, leader] = [unitOf(joint), unitOf(asset.parts.find(({ id }) => id === mimic?.source)?.joint)];
    return {
      ...joint,
      pivot,
      rotation,
      axis: rotate(turn.rotation, joint.axis),
      range: [range[0] * own, range[1] * own],
      ...(pitch && { pitch: pitch * metresPerUnit }),
      ...(velocity && { velocity: velocity * own }),
      ...(spring && { spring: { ...spring, rest: spring.rest * own } }),
      ...(mimic && { mimic: { ...mimic, multiplier: (mimic.multiplier * own) / leader, offset: mimic.offset * own } }),
    };
  };
  const partOf = ({ box, joint, visuals, colliders, inertial, ...rest }: Part): Part => ({
    ...rest,
    box: { ...place(box), size: scale(box.size, metresPerUnit) },
    joint: jointOf(joint),
    visuals: visuals.map((visual) => scaledPiece(visual, metresPerUnit)),
    colliders: colliders.map((collider) => scaledPiece(collider, metresPerUnit)),
    inertial: inertial && {
      mass: inertial.mass,
      centre: scale(inertial.centre, metresPerUnit),
      inertia: inertial.inertia.map((moment) => moment * metresPerUnit ** 2) as Tensor,
    },
  });
  return { ...asset, parts: asset.parts.map(partOf) };
}
