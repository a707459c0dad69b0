// Joins colliders that float to the rest, by the shortest rods that stay out of every joint's way.
import type { Collider } from '../asset/schema.ts';
import { weldOf } from '../formats/links.ts';
import { gapsBetween, near, type Bounds } from '../geometry/bounds.ts';
import { nearestPoints, within, type Support } from '../geometry/convex-distance.ts';
import { between, meanOf } from '../geometry/polytope.ts';
import { compose, invert, length, normalize, subtract, transform, type Pose, type Vec3 } from '../geometry/vector.ts';
import { millimetres } from '../physics/subject.ts';
import { CLEARANCE, clashesOn, Mechanism, type Course } from './courses.ts';
import type { Draft } from './draft.ts';
import { boundsOfSupport, pieceOf, placed } from './piece.ts';
import { frameAlong } from './primitives.ts';
import { counted, listed } from './wording.ts';

/** A collider in the asset's frame, at rest. */
interface Member {
  part: number;
  support: Support;
  bounds: Bounds;
  centre: () => Vec3;
}

interface Span {
  from: Member;
  to: Member;
  ends: [Vec3, Vec3];
  distance: number;
}

const MOST_SPANS = 40;
/** How many times longer than the shortest a rod may be, to stay out of the way. */
const DETOUR = 2.5;

function memberOf(collider: Collider, part: number, place: Pose): Member {
  const piece = pieceOf(collider);
  const support = placed(piece.support, place);
  return {
    part,
    support,
    bounds: boundsOfSupport(support),
    centre: () => transform(place, meanOf(piece.shape.points)),
  };
}

function islandsOf(members: Member[], gap: number): Member[][] {
  const unvisited = new Set(members);
  const islands: Member[][] = [];
  for (const first of unvisited) {
    unvisited.delete(first);
    const island = [first];
    for (const { bounds, support } of island) {
      for (const other of unvisited) {
        if (!near(bounds, other.bounds, gap) || !within(support, other.support, gap)) continue;
        unvisited.delete(other);
        island.push(other);
      }
    }
    islands.push(island);
  }
  return islands;
}

/** The ways from an island to the others: between the nearest points, and from the middle of a collider. */
function spansFrom(island: Member[], others: Member[]): Span[] {
  const apart = (a: Member, b: Member): number =>
    Math.hypot(...gapsBetween(a.bounds, b.bounds).map((gap) => Math.max(gap, 0)));
  return island
    .flatMap((from) => others.map((to) => ({ from, to, least: apart(from, to) })))
    .sort((a, b) => a.least - b.least)
    .slice(0, MOST_SPANS)
    .flatMap(({ from, to }) => {
      const facing = [from, to].flatMap((member) => {
        const centre = member.centre();
        const aim = nearestPoints(() => centre, (member === from ? to : from).support)?.[1];
        const foot = aim && nearestPoints(member.support, () => aim)?.[0];
        const ends: Span['ends'] | undefined = aim && foot && (member === from ? [foot, aim] : [aim, foot]);
        return ends ? [ends] : [];
      });
      const shortest = nearestPoints(from.support, to.support);
      return [...facing, ...(shortest ? [shortest] : [])].map((ends) => ({
        from,
        to,
        ends,
        distance: length(subtract(...ends)),
      }));
    })
    .sort((a, b) => Math.round(2000 * a.distance) - Math.round(2000 * b.distance));
}

/** `courses` are the paths to keep clear. Where no rod can, the shortest is added, for carving to deal with. */
export async function bridgeGaps(draft: Draft, courses: Course[]): Promise<void> {
  const mechanism = new Mechanism(draft.asset);
  const [places, welds] = [mechanism.placesAt(new Map()), mechanism.links.map(weldOf)];
  const { gap } = draft;
  const colliders = draft.asset.parts.map((part) => [...part.colliders]);
  const members = colliders.flatMap((own, part) => own.map((collider) => memberOf(collider, part, places[part])));
  const added = new Map<number, Span[]>();

  const rodsFor = (span: Span): { span: Span; part: number; rod: Collider }[] =>
    [span.from, span.to].flatMap(({ part }, end) => {
      const [start, goal] = [span.ends[end], span.ends[1 - end]];
      const other = end ? span.from.part : span.to.part;
      const loose =
        welds[part] !== welds[other] && [part, other].some((each) => welds[each].part.joint.type === 'free');
      if (loose || !draft.mayChange(draft.asset.parts[part])) return [];
      // A rod stops short of a part that moves against it.
      const reach = span.distance - (welds[part] === welds[other] ? 0 : 0.75 * gap);
      const position = between(start, goal, reach / span.distance / 2);
      const pose = compose(invert(places[part]), { position, rotation: frameAlong(normalize(subtract(goal, start))) });
      return [{ span, part, rod: { ...pose, geometry: { kind: 'box', size: [gap / 2, gap / 2, reach] } } }];
    });
  const isClear = ({ part, rod }: { part: number; rod: Collider }): boolean =>
    courses.every((course) => {
      if (course.mover !== part && course.still !== part) return true;
      const [moving, standing] = [course.mover, course.still].map((each) => (each === part ? [rod] : colliders[each]));
      return !clashesOn(course, moving, standing, CLEARANCE).length;
    });

  const islands = islandsOf(members, gap).sort((a, b) => a.length - b.length);
  for (let island = islands.shift(); island && islands.length; island = islands.shift()) {
    const rods = spansFrom(island, islands.flat()).flatMap(rodsFor);
    const chosen =
      rods.find((each) => each.span.distance < DETOUR * (rods[0].span.distance + gap) && isClear(each)) ?? rods.at(0);
    if (!chosen) continue;
    const { span, part, rod } = chosen;
    colliders[part].push(rod);
    draft.bridges.add(rod);
    added.set(part, [...(added.get(part) ?? []), span]);
    islands.find((other) => other.includes(span.to))?.push(...island, memberOf(rod, part, places[part]));
    islands.sort((a, b) => a.length - b.length);
    await draft.breathe();
  }

  const { parts } = draft.asset;
  for (const [i, spans] of added) {
    draft.update(parts[i], { colliders: colliders[i] });
    const floaters = listed([...new Set(spans.map(({ from }) => parts[from.part].name))]);
    const widest = millimetres(Math.max(...spans.map(({ distance }) => distance)));
    draft.report(
      'bridge',
      parts[i],
      `Added ${counted(spans.length, 'thin, invisible bridge')} to ${parts[i].name}, because colliders of ${floaters} floated up to ${widest} from the rest.`,
    );
  }
}
