// Limits from collisions: how far a joint can move from rest before something is in its way.
import { restValue } from '../asset/kinematics.ts';
import type { Asset } from '../asset/schema.ts';
import { messageOf, UserError } from '../errors.ts';
import { isScalar, linksOf, weldOf, type Link } from '../formats/links.ts';
import { DEGREE, scale } from '../geometry/vector.ts';
import { Extents } from './extent.ts';
import type { Mujoco } from './mujoco.ts';
import { Scene } from './scene.ts';
import { groupPairs } from './shape-checks.ts';
import { carries, isHinge } from './subject.ts';

type Range = [number, number];

/** An overlap counts once it is this much deeper than it was at rest. */
const TOUCH = 0.0002;
/** The share of its length that a sliding part keeps within what holds it. */
const ENGAGED = 0.15;
const SLIDE_STEPS = 200;

/** How far a part can advance along its axis, either way, and still be held. */
function engagedTravel(asset: Asset, links: Link[], link: Link): Range {
  const extents = new Extents(asset);
  const shaped = ({ part }: Link): boolean => part.visuals.length + part.colliders.length > 0;
  const rest = links.filter((other) => !carries(link, other) && shaped(other));
  const holder = rest.filter((other) => link.parent && weldOf(other) === weldOf(link.parent));
  const axis = extents.axisAtRest(link.part);
  const [[back, front], [start, end]] = [
    links.filter((other) => carries(link, other)),
    holder.length ? holder : rest,
  ].map((group): Range => {
    const parts = group.map(({ part }) => part);
    return [-extents.reach(parts, scale(axis, -1)), extents.reach(parts, axis)];
  });
  if (!(front >= back && end >= start)) return [0, 0];
  const held = ENGAGED * Math.min(front - back, end - start);
  return [Math.min(start + held - front, 0), Math.max(end - held - back, 0)];
}

/** The farthest offsets from rest that are worth trying. */
function searchSpan(asset: Asset, links: Link[], link: Link): Range {
  const { type, pitch } = link.part.joint;
  if (type === 'prismatic') return engagedTravel(asset, links, link);
  if (type !== 'screw' || !pitch) return [-2 * Math.PI, 2 * Math.PI];
  const turns = engagedTravel(asset, links, link).map((advance) => (2 * Math.PI * advance) / pitch);
  return [Math.min(...turns), Math.max(...turns)];
}

function search(scene: Scene, link: Link, span: Range): Range {
  const movers = scene.moving.filter((other) => other === link || other.coupling?.source === link);
  const pairs = groupPairs(scene).filter(([a, b]) =>
    movers.some((mover) => carries(mover, a.weld) !== carries(mover, b.weld)),
  );
  scene.pose();
  const allowed = pairs.map((pair) => (scene.overlap(...pair, 0, true)?.depth ?? 0) + TOUCH);
  const rest = restValue(link.part.joint);
  const isFree = (offset: number): boolean =>
    scene.pose(new Map([[link, rest + offset]])) && !pairs.some((pair, i) => scene.overlap(...pair, allowed[i]));
  const reach = (end: number): number => {
    const steps = isHinge(link) ? Math.min(Math.ceil(Math.abs(end) / (2 * DEGREE)), 720) : SLIDE_STEPS;
    for (let step = 1; step <= steps; step++) {
      let [free, blocked] = [(end * (step - 1)) / steps, (end * step) / steps];
      if (isFree(blocked)) continue;
      for (let halving = 0; halving < 8; halving++) {
        const middle = (free + blocked) / 2;
        if (isFree(middle)) free = middle;
        else blocked = middle;
      }
      // Round towards rest, to figures that a designer would type.
      const unit = isHinge(link) ? 0.5 * DEGREE : 0.0005;
      return Math.trunc(free / unit) * unit;
    }
    return end;
  };
  const [low, high] = span.map(reach);
  const spins = span[1] - span[0] === 4 * Math.PI && high - low >= 2 * Math.PI;
  return spins ? [rest - Math.PI, rest + Math.PI] : [rest + low, rest + high];
}

/** The widest collision-free range about the rest pose, with the other joints at rest. A full turn at most for a hinge. */
export function freeRange(mujoco: Mujoco, asset: Asset, partId: string): Range {
  const links = linksOf(asset);
  const link = links.find(({ part }) => part.id === partId);
  if (!link) throw new UserError(`"${asset.name}" has no part with the id "${partId}".`);
  if (!isScalar(link.part.joint))
    throw new UserError(`"${link.name}" has no hinge, slide or screw to find limits for.`);
  if (link.coupling) throw new UserError(`"${link.jointName}" follows another joint, which decides how far it moves.`);
  let scene: Scene;
  try {
    scene = new Scene(mujoco, links);
  } catch (error) {
    throw new UserError(`MuJoCo cannot compile "${asset.name}": ${messageOf(error).split('\n')[0]}`);
  }
  try {
    return search(scene, link, searchSpan(asset, links, link));
  } finally {
    scene.dispose();
  }
}
