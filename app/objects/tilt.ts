// Parts and solids that stand at an angle. Each has an upright box, and a rotation about that box's centre.
import { boundsAround, boundsOfBox, centreOf, sizeOf, unionOf, type Bounds } from '../geometry/bounds.ts';
import { rotationOfVector, rotationVector, turnAbout } from '../geometry/frames.ts';
import {
  compose,
  conjugate,
  DEGREE,
  identityPose,
  invert,
  length,
  mainAxis,
  multiply,
  noRotation,
  rotate,
  scale,
  transform,
  vec3,
  type Pose,
  type Quat,
  type Vec3,
} from '../geometry/vector.ts';
import type { Layout, LayoutPart } from './layout.ts';
import type { Vocabulary } from './vocabulary.ts';

type Tilted = Pick<LayoutPart, 'bounds' | 'tilt'>;

const FEATURES_A_RADIAN = 1.5;
/** A rotation, or a component of one, under this is taken for noise. */
const SLIGHT = 2.5 * DEGREE;

export const writeRotation = (rotation?: Quat): Vec3 =>
  scale(rotationVector(rotation ?? noRotation()), FEATURES_A_RADIAN);
export const readRotation = (features: number[]): Quat =>
  rotationOfVector(scale(features as Vec3, 1 / FEATURES_A_RADIAN));

/** Undefined for a rotation that is as good as none. */
export const unlessUpright = (rotation: Quat, least = 1e-3): Quat | undefined =>
  length(rotationVector(rotation)) < least ? undefined : rotation;

/** Whole degrees, and about one axis where it nearly is. */
export function snapRotation(rotation?: Quat): Quat | undefined {
  const vector = rotationVector(rotation ?? noRotation());
  const snapped = vec3((k) => (Math.abs(vector[k]) < SLIGHT ? 0 : DEGREE * Math.round(vector[k] / DEGREE)));
  return unlessUpright(rotationOfVector(snapped));
}

/** From a part's upright frame to the layout's. */
export const tiltPose = ({ bounds, tilt }: Tilted): Pose => (tilt ? turnAbout(centreOf(bounds), tilt) : identityPose());

/** A point of the layout, in a part's upright frame. */
export const seenFrom = (part: Tilted, point: Vec3): Vec3 =>
  part.tilt ? transform(invert(tiltPose(part)), point) : point;

export const directionFrom = ({ tilt }: Pick<Tilted, 'tilt'>, direction: Vec3): Vec3 =>
  tilt ? rotate(conjugate(tilt), direction) : direction;

/** The rotation of one part in another's upright frame, if there is any. */
export const bendBetween = (
  part: Pick<Tilted, 'tilt'>,
  frame: Pick<Tilted, 'tilt'>,
  least?: number,
): Quat | undefined =>
  part.tilt || frame.tilt
    ? unlessUpright(multiply(conjugate(frame.tilt ?? noRotation()), part.tilt ?? noRotation()), least)
    : undefined;

export const tiltLike = (part: Pick<Tilted, 'tilt'>, other: Pick<Tilted, 'tilt'>): boolean =>
  !bendBetween(part, other, SLIGHT);

/** The space that one part takes in another's upright frame. */
export function boundsFrom(frame: Tilted, part: Tilted): Bounds {
  if (!frame.tilt && !part.tilt) return part.bounds;
  const box = { position: centreOf(part.bounds), rotation: part.tilt ?? noRotation() };
  return boundsOfBox(compose(invert(tiltPose(frame)), box), sizeOf(part.bounds));
}

/** The box around a hinge, in a part's upright frame: as long as the hinged part is along it, and as thick as it is. */
export function knuckleFrom(frame: Tilted, hinged: LayoutPart): Bounds {
  const [size, own] = [sizeOf(hinged.bounds), mainAxis(directionFrom(hinged, hinged.joint.axis))];
  const [along, thickness] = [mainAxis(directionFrom(frame, hinged.joint.axis)), Math.min(...size.toSpliced(own, 1))];
  return boundsAround(
    seenFrom(frame, hinged.joint.pivot),
    vec3((k) => (k === along ? size[own] : thickness)),
  );
}

/** The space that the whole object takes, with every joint at zero. */
export const extentOf = ({ parts }: Pick<Layout, 'parts'>): Bounds =>
  unionOf(parts.map((part) => boundsFrom({ bounds: part.bounds }, part)));

/** As the models know such objects: a door that a file leaves ajar is shown upright, since no cabinet of theirs tilts. */
export function asKnown<Some extends { category?: string; parts: { tilt?: Quat }[] }>(
  { ranges }: Vocabulary,
  object: Some,
): Some {
  const tilts = ranges[object.category ?? '']?.tilts ?? true;
  return {
    ...object,
    parts: object.parts.map((part) => (tilts && !tiltLike(part, {}) ? part : { ...part, tilt: undefined })),
  };
}
