import { moveBox, rotateBox } from '../../../app/asset/edits.ts';
import { subtreeOf } from '../../../app/asset/kinematics.ts';
import type { Asset } from '../../../app/asset/schema.ts';
import { compose, invert, multiply, transform, vec3, type Pose } from '../../../app/geometry/vector.ts';
import { motionOf } from '../../../app/simulation/posture.ts';
import type { Setting } from './handle.ts';
import { tidy } from './snapping.ts';

const LEAST = 1e-10;

/** Edits the selection so that, as it is posed, it makes the rigid `motion`, which is given in `frame`. */
export function displace(asset: Asset, { parts, motions }: Setting, frame: Pose, motion: Pose): Asset {
  const inWorld = compose(frame, compose(motion, invert(frame)));
  const carried = new Set(parts.flatMap(({ id }) => [...subtreeOf(asset, id)].slice(1)));
  return parts.reduce((edited, { id, parent, box, joint }) => {
    if (carried.has(id)) return edited;
    // Other joints come along with their part. A free body's pose has no pivot to do so.
    const above = motionOf(motions, joint.type === 'free' ? id : parent);
    const own = compose(invert(above), compose(inWorld, above));
    const turns = own.rotation.slice(0, 3).some((value) => Math.abs(value) > LEAST);
    const turned = turns ? rotateBox(edited, id, multiply(own.rotation, box.rotation)) : edited;
    const [from, to] = [box.position, transform(own, box.position)];
    return moveBox(
      turned,
      id,
      vec3((k) => (Math.abs(to[k] - from[k]) < LEAST ? from[k] : tidy(to[k]))),
    );
  }, asset);
}
