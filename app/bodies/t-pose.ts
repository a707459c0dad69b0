// Poses are written from the T-pose, palms down, so that one pose fits bodies whose rest poses differ.
import { Quaternion, Vector3 } from 'three';
import type { Asset } from '../asset/schema.ts';
import type { Stance } from '../asset/skin-schema.ts';
import { rotationOfAxes } from '../geometry/frames.ts';
import { conjugate, cross, dot, length, multiply, noRotation, normalize, rotate } from '../geometry/vector.ts';
import { rotationAbout, subtract, unit, type Quat, type Vec3 } from '../geometry/vector.ts';
import { FINGERS, SIDES } from './skeleton.ts';

/** By bone: the rotation, in the asset's axes, from how it rests to how it lies in the T-pose. */
export type TPose = ReadonlyMap<string, Quat>;

/** The collar bone rises by this share of what the arm does. */
const SHRUG = 0.25;
/** The sine of the least bend that shows which way an elbow folds. */
const BENT = 0.25;
/** Legs hang this far out from the vertical, in radians, which keeps thighs apart. */
const STRADDLE = 0.03;

const aimed = (before: Quat, from: Vec3, to: Vec3): Quat =>
  multiply(
    new Quaternion().setFromUnitVectors(new Vector3(...rotate(before, from)), new Vector3(...to)).toArray(),
    before,
  );

const frameOf = (along: Vec3, across: Vec3): Quat => rotationOfAxes(along, normalize(cross(along, across)));

export function tPoseOf({ parts }: Asset): TPose {
  const turns = new Map<string, Quat>();
  for (const side of SIDES) {
    const sign = side === 'left' ? 1 : -1;
    const [outwards, forwards] = [unit(0, sign), unit(1, -1)];
    const set = (bone: string, turn: Quat): unknown => turns.set(`${side}_${bone}`, turn);
    const span = (from: string, to: string): Vec3 | undefined => {
      const [start, end] = [from, to].map((bone) => parts.find(({ id }) => id === `${side}_${bone}`)?.joint.pivot);
      return start && end && length(subtract(end, start)) > 0 ? normalize(subtract(end, start)) : undefined;
    };
    const level = (along: Vec3, front: Vec3): Quat =>
      multiply(frameOf(outwards, forwards), conjugate(frameOf(along, front)));

    for (const [bone, next] of [
      ['thigh', 'shin'],
      ['shin', 'foot'],
    ]) {
      const [x, , z] = span(bone, next) ?? unit(2, -1);
      set(bone, rotationAbout(unit(1), Math.atan2(x, -z) - sign * STRADDLE));
    }
    set('foot', noRotation());

    const [upper, lower] = [span('upper_arm', 'forearm'), span('forearm', 'hand')];
    if (!upper || !lower) continue;
    const arm = length(cross(upper, lower)) > BENT ? level(upper, lower) : aimed(noRotation(), upper, outwards);
    const forearm = aimed(arm, lower, outwards);
    set('clavicle', rotationAbout(unit(1), sign * SHRUG * Math.asin(upper[2])));
    set('upper_arm', arm);
    set('forearm', forearm);

    const [palm, knuckles] = [span('hand', 'middle_1'), span('little_1', 'index_1')];
    if (!palm || !knuckles) continue;
    const hand = level(palm, knuckles);
    // The forearm takes half of the turn that lays the palm down, or the wrist would be wrung.
    const across = rotate(forearm, knuckles);
    const twist = Math.atan2(dot(cross(across, forwards), outwards), dot(across, forwards));
    set('forearm', multiply(rotationAbout(outwards, twist / 2), forearm));
    set('hand', hand);
    for (const finger of FINGERS.slice(1))
      for (const k of [1, 2]) {
        const along = span(`${finger}_${k}`, `${finger}_${k + 1}`);
        if (along) set(`${finger}_${k}`, aimed(hand, along, outwards));
      }
  }
  return turns;
}

/** The stance that has these rotations from the T-pose. A bone that `tPose` leaves out lies as its parent does. */
export function stanceFrom({ parts }: Asset, tPose: TPose, rotations: Record<string, Quat>): Stance {
  const lying = new Map<string | null, Quat>();
  const own = parts.flatMap(({ id, parent }): [string, Quat][] => {
    const above = lying.get(parent) ?? noRotation();
    const turn = tPose.get(id) ?? above;
    lying.set(id, turn);
    const given = Object.hasOwn(rotations, id) ? rotations[id] : undefined;
    return given || turn !== above ? [[id, multiply(conjugate(above), multiply(given ?? noRotation(), turn))]] : [];
  });
  return { rotations: Object.fromEntries(own), translation: [0, 0, 0] };
}
