// The rigid asset that stands for a skinned one in a simulator. It is worked out when needed, and never stored.
import { fixedJoint } from '../../asset/edits-tree.ts';
import type { Asset, Joint, Part } from '../../asset/schema.ts';
import { uniqueNames } from '../../formats/names.ts';
import { centreOf, sizeOf } from '../../geometry/bounds.ts';
import { drawnShapeOf } from '../../geometry/collider-shape.ts';
import { inertialOfGeometry, placeInertial, sumInertials, type Inertial } from '../../geometry/inertia.ts';
import { DEGREE, invert, noRotation, scale, vec3, type Vec3 } from '../../geometry/vector.ts';
import { ragdollBodiesOf, type RagdollBodies, type RagdollBody } from './bodies.ts';
import { boundsOfCapsules, colliderOf } from './capsule.ts';
import { PLAY, swingAxesOf } from './clearing.ts';
import { freeSwing } from './free-swing.ts';
import { rigidPiecesOf, type Piece } from './rigid-visuals.ts';

/** Balls leave it to contacts to stop a limb. Hinges, for formats without balls, each stop short of any contact. */
export type RagdollJoints = 'balls' | 'hinges';

/** kg/m³. */
const FLESH = 1000;
const [WIDEST, NARROWEST] = [60 * DEGREE, 8 * DEGREE];
/** Of a body's own inertia. It keeps a slender limb's twist from outrunning the time step. */
const ARMATURE = 0.1;
/** Of the lightest body's mass, for a link that only carries others. */
const EMPTY_SHARE = 0.001;

export const needsRagdoll = ({ skins, parts }: Asset): boolean =>
  !!skins?.length && parts.every(({ colliders }) => !colliders.length);

function solidPart(part: Part, body: RagdollBody, pieces: Piece[]): Part & { inertial: Inertial } {
  const bounds = boundsOfCapsules(body.capsules);
  const box = { position: centreOf(bounds), rotation: noRotation(), size: sizeOf(bounds) };
  const colliders = body.capsules.map((capsule) => colliderOf(capsule, box));
  const shape = sumInertials(
    colliders.map((each) => placeInertial(each, inertialOfGeometry(drawnShapeOf(each.geometry), 1))),
  );
  const mass = FLESH * body.volume;
  return {
    ...part,
    box,
    colliders,
    visuals: pieces.map(({ mesh, material }) => ({ ...invert(box), geometry: mesh, material })),
    inertial: {
      mass,
      centre: shape.centre,
      inertia: shape.inertia.map((each) => (each * mass) / shape.mass) as Inertial['inertia'],
    },
  };
}

/** Those of a body's two swings that have room to turn. */
function hingesOf({ bodies, size }: RagdollBodies, index: number): Pick<Joint, 'type' | 'axis' | 'range'>[] {
  const carried = new Set([index]);
  bodies.forEach(({ parent }, i) => carried.has(parent) && carried.add(i));
  const [moving, still] = [true, false].map((wanted) =>
    bodies.flatMap(({ capsules }, i) => (carried.has(i) === wanted ? capsules : [])),
  );
  const free = (axis: Vec3): number => freeSwing(moving, still, bodies[index].pivot, axis, WIDEST, 0.3 * PLAY * size);
  return swingAxesOf(bodies[index])
    .map((axis) => ({
      type: 'revolute' as const,
      axis,
      range: [0 - free(scale(axis, -1)), free(axis)] as [number, number],
    }))
    .filter(({ range: [low, high] }) => high - low >= NARROWEST);
}

/** Bones keep their ids and names. A bare root is added, from which the first bone hangs free. */
export function ragdollOfBodies(asset: Asset, fitted: RagdollBodies, joints: RagdollJoints): Asset {
  const { bodies, skins, size } = fitted;
  const pieces = rigidPiecesOf(
    skins,
    bodies.map(({ capsules }) => capsules),
    size,
  );
  const unique = uniqueNames();
  new Set(asset.parts.flatMap(({ id, name, joint }) => [id, name, joint.name])).forEach((name) => unique(name));
  const mass = EMPTY_SHARE * FLESH * Math.min(...bodies.map(({ volume }) => volume));
  const moment = mass * (0.01 * size) ** 2;
  const emptyPart = (id: string, name: string, parent: string | null, joint: Joint): Part => ({
    id,
    name,
    label: '',
    parent,
    box: { position: joint.pivot, rotation: noRotation(), size: vec3(() => PLAY * size) },
    joint,
    visuals: [],
    colliders: [],
    inertial: { mass, centre: [0, 0, 0], inertia: [moment, moment, moment, 0, 0, 0] },
    locks: [],
  });
  const base = unique('base');
  const parts = fitted.parts.flatMap(({ id, name, parent, joint: { name: jointName, pivot } }): Part[] => {
    const index = bodies.findIndex((body) => body.id === id);
    const welded = emptyPart(id, name, parent ?? base, fixedJoint(jointName, bodies[index]?.pivot ?? pivot));
    if (index < 0) return [welded];
    const part = solidPart(
      welded,
      bodies[index],
      pieces.filter(({ body }) => body === index),
    );
    const limp = { ...part.joint, friction: 0 };
    if (!index) return [{ ...part, joint: { ...limp, type: 'free' } }];
    if (joints === 'balls') {
      const armature = ARMATURE * Math.max(...part.inertial.inertia);
      return [
        {
          ...part,
          joint: { ...limp, type: 'ball', axis: swingAxesOf(bodies[index])[0], range: [0, WIDEST], armature },
        },
      ];
    }
    const hinges = hingesOf(fitted, index);
    const own = { ...part, joint: { ...limp, ...hinges.at(-1) } };
    if (hinges.length < 2) return [own];
    const carrier = unique(`${name}_swing`);
    return [
      emptyPart(carrier, carrier, part.parent, { ...limp, ...hinges[0], name: carrier }),
      { ...own, parent: carrier },
    ];
  });
  const root = emptyPart(base, base, null, fixedJoint(base, [0, 0, 0]));
  return { name: asset.name, category: asset.category, materials: asset.materials, parts: [root, ...parts] };
}

export const ragdollOf = (asset: Asset, joints: RagdollJoints): Asset =>
  ragdollOfBodies(asset, ragdollBodiesOf(asset), joints);
