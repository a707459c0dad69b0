// One clip for each joint, which opens it and closes it again.
import type { GLTF } from '@gltf-transform/core';
import { openValue } from '../asset/kinematics.ts';
import { clamp, DEGREE } from '../geometry/vector.ts';
import { indexIn, type GlbBuilder } from './glb-builder.ts';
import { placeOf, startOf, type Link } from './links.ts';

/** Players turn the short way between two keys, so keys stay this close. */
const WIDEST_STEP = 45 * DEGREE;
const [FEWEST_STEPS, MOST_STEPS] = [24, 4096];
const [SECONDS, SECONDS_A_TURN, LONGEST] = [2, 1.5, 12];

function clipOf(leader: Link, links: Link[], builder: GlbBuilder): GLTF.IAnimation {
  const travel = openValue(leader.part.joint) - startOf(leader);
  const movers = links
    .filter((link) => link === leader || link.coupling?.source === leader)
    .map((link) => ({ link, travel: travel * (link.coupling?.multiplier ?? 1) }));
  const turn = Math.max(
    ...movers.map((mover) => (mover.link.part.joint.type === 'prismatic' ? 0 : Math.abs(mover.travel))),
  );
  // Easing makes the middle of each stroke π/2 times as fast as its mean.
  const steps = 2 * clamp(Math.ceil((Math.PI / 2) * (turn / WIDEST_STEP)), FEWEST_STEPS, MOST_STEPS);
  const seconds = clamp((SECONDS_A_TURN * turn) / Math.PI, SECONDS, LONGEST);
  const shares = Array.from({ length: steps + 1 }, (_, step) => step / steps);
  const input = builder.floats(new Float32Array(shares.map((share) => share * seconds)), 'SCALAR', { bounded: true });

  const clip: GLTF.IAnimation = { name: leader.jointName, samplers: [], channels: [] };
  for (const { link, travel } of movers) {
    const poses = shares.map((share) => placeOf(link, startOf(link) + travel * Math.sin(Math.PI * share) ** 2));
    const animate = (path: 'translation' | 'rotation', values: number[]): void => {
      const output = builder.floats(new Float32Array(values), path === 'rotation' ? 'VEC4' : 'VEC3');
      clip.channels.push({
        sampler: indexIn(clip.samplers, { input, output }),
        target: { node: links.indexOf(link), path },
      });
    };
    const { type } = link.part.joint;
    if (type === 'prismatic' || type === 'screw')
      animate(
        'translation',
        poses.flatMap((pose) => pose.position),
      );
    if (type !== 'prismatic')
      animate(
        'rotation',
        poses.flatMap((pose) => unitRotation(pose.rotation)),
      );
  }
  return clip;
}

/** The document allows more rounding in a quaternion than glTF does. */
export const unitRotation = (rotation: number[]): number[] => rotation.map((value) => value / Math.hypot(...rotation));

/** Each link's node must have the link's index. */
export function animationsOf(links: Link[], builder: GlbBuilder): GLTF.IAnimation[] {
  const leaders = links.filter((link) => !link.coupling && openValue(link.part.joint) !== startOf(link));
  return leaders.map((leader) => clipOf(leader, links, builder));
}
