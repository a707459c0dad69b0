// Joints that cannot move, are too stiff, or never come to rest.
import { dynamicsOf, HAND_SPEED } from '../asset/dynamics.ts';
import { inertialOf } from '../asset/mass.ts';
import type { Joint } from '../asset/schema.ts';
import { subtreeOf } from '../asset/kinematics.ts';
import type { Link } from '../formats/links.ts';
import { freeRange } from '../physics/free-range.ts';
import { handOn, leastSpanOf, spanOf } from '../physics/motion-checks.ts';
import type { Mujoco } from '../physics/mujoco.ts';
import type { Fault } from '../physics/subject.ts';
import { Mechanism } from './courses.ts';
import type { Draft } from './draft.ts';
import { figure, rangeText, resistanceText } from './wording.ts';

/** The share of a hand's strength that a mended joint asks for at most. */
const EFFORT = 0.95;

const mendable = (draft: Draft): Link[] => new Mechanism(draft.asset).free.filter(({ part }) => draft.mayChange(part));

/** The friction and damping that export would work out if the joint stated none. */
function naturalResistance(draft: Draft, { part }: Link): { friction: number; damping: number } {
  const { parts } = draft.asset;
  const index = parts.findIndex(({ id }) => id === part.id);
  const bare = { ...parts[index], joint: { ...parts[index].joint, friction: null, damping: null } };
  return dynamicsOf({ ...draft.asset, parts: parts.with(index, bare) })[index];
}

function setResistance(draft: Draft, link: Link, friction: number, damping: number, cause: string): void {
  const { part } = link;
  if (friction === link.friction && damping === link.damping) return;
  draft.updateJoint(part, { friction, damping });
  const [now, was] = [
    resistanceText(part.joint, friction, damping),
    `${figure(link.friction)} and ${figure(link.damping)}`,
  ];
  draft.report('dynamics', part, `Gave ${part.joint.name} ${now} (it had ${was}), because ${cause}.`);
}

/** A joint with equal limits is locked, and is fixed unless it is the only one. A short range grows. */
export function mendRanges(draft: Draft, mujoco: Mujoco, compiles: boolean): void {
  const { free, links } = new Mechanism(draft.asset);
  const cramped = (link: Link): boolean => spanOf(link) < leastSpanOf(link);
  for (const link of mendable(draft).filter(cramped)) {
    const { part } = link;
    const [low, high] = part.joint.range;
    const [least, name, was] = [1.02 * leastSpanOf(link), part.joint.name, rangeText(part.joint, [low, high])];
    const leads = links.some((other) => other.coupling?.source === link);
    if (high - low < 1e-5 && Math.abs(low) < 1e-5 && !leads && !free.every(cramped)) {
      draft.updateJoint(part, { type: 'fixed', actuator: undefined, spring: undefined, mimic: undefined });
      draft.report('limits', part, `Made ${name} a fixed joint, because its limits allowed no motion.`);
      continue;
    }
    const open = high - low < 1e-5 && compiles && !link.coupling ? freeRange(mujoco, draft.asset, part.id) : [0, 0];
    const grown: Joint['range'] = Math.abs(high) >= Math.abs(low) ? [low, low + least] : [high - least, high];
    const range: Joint['range'] = open[1] - open[0] > least ? [open[0], open[1]] : grown;
    draft.updateJoint(part, { range });
    draft.report(
      'limits',
      part,
      `Widened ${name} to ${rangeText(part.joint, range)}, because ${was} is almost no range.`,
    );
  }
}

export function easeStiffJoints(draft: Draft): void {
  for (const link of mendable(draft)) {
    const hand = handOn(link, draft.size);
    if (link.friction + HAND_SPEED * link.damping <= hand) continue;
    const natural = naturalResistance(draft, link);
    const friction = link.friction > hand / 2 ? Math.min(natural.friction, link.friction, 0.8 * hand) : link.friction;
    const room = (EFFORT * hand - friction) / HAND_SPEED;
    const damping = link.damping > room ? Math.min(natural.damping, room) : link.damping;
    setResistance(draft, link, friction, damping, 'it was too stiff for a hand');
  }
}

/** A mass that nobody stated is a guess, and gives way where no friction that a hand can overcome would hold it. */
function lighten(draft: Draft, link: Link): void {
  const carried = subtreeOf(draft.asset, link.part.id);
  for (const part of draft.asset.parts) {
    const { mass } = inertialOf(draft.asset, part);
    if (!carried.has(part.id) || part.inertial || part.mass !== undefined || mass < 1 || !draft.mayChange(part))
      continue;
    draft.update(part, { mass: mass / 5 });
    const message = `Lightened ${part.name}, which stated no mass, from ${figure(mass)} kg to ${figure(mass / 5)} kg, so that ${link.jointName} can hold it.`;
    draft.report('inertia', part, message);
  }
}

/** Adds friction and damping to the joints that still move; more with each `round`, up to what a hand can overcome. */
export function calmJoints(draft: Draft, faults: Fault[], round: number): void {
  const restless = faults.filter(({ check }) => check === 'settles');
  for (const link of mendable(draft)) {
    if (!restless.some(({ parts }) => !parts.length || parts.includes(link.part.id))) continue;
    const [natural, budget] = [naturalResistance(draft, link), EFFORT * handOn(link, draft.size)];
    const boost = 3 ** round;
    const friction = Math.min(Math.max(link.friction, boost * natural.friction), 0.85 * budget);
    const damping = Math.min(Math.max(link.damping, boost * natural.damping), (budget - friction) / HAND_SPEED);
    if (natural.friction > 0.8 * budget) lighten(draft, link);
    setResistance(draft, link, friction, damping, 'it did not come to rest');
  }
}
