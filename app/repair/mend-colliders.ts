// Gives colliders to what has none, and replaces hulls that fill the hollows of their meshes.
import type { Collider, Part, Visual } from '../asset/schema.ts';
import { linksOf, weldOf } from '../formats/links.ts';
import { boundsOfPoints, unionOf, type Bounds } from '../geometry/bounds.ts';
import { pointsOf } from '../geometry/creased-mesh.ts';
import { heightOver, samplesOn } from '../geometry/polytope.ts';
import { collidersOf } from '../geometry/solid-colliders.ts';
import { trianglesOf } from '../geometry/surface-index.ts';
import { AXES, compose, invert, transform, type Vec3 } from '../geometry/vector.ts';
import { millimetres, type Fault } from '../physics/subject.ts';
import { isFlat } from './as-written.ts';
import { decompose } from './decompose.ts';
import type { Draft } from './draft.ts';
import { Matter } from './matter.ts';
import { pieceOf } from './piece.ts';
import { colliderFor, withBody } from './primitives.ts';
import { shellsOf } from './shells.ts';
import { counted } from './wording.ts';

/** How many tolerances a hull may stray from its mesh: on a part that collides with another, and on one that works. */
const [SNUG, HOLLOW] = [1.5, 8];
const SAME_PLACE = 0.0002;

const encloses = (outer: Bounds, inner: Bounds): boolean =>
  AXES.every((k) => inner.low[k] > outer.low[k] - SAME_PLACE && inner.high[k] < outer.high[k] + SAME_PLACE);

async function collidersFor(visuals: Visual[], draft: Draft): Promise<Collider[]> {
  const { tolerance } = draft;
  const meshes = visuals.filter(({ geometry }) => geometry.kind === 'mesh');
  const pieces = await decompose(meshes.map(trianglesOf), tolerance, draft.breathe);
  return [
    ...visuals.filter((visual) => !meshes.includes(visual)).flatMap(collidersOf),
    ...pieces.map((piece) => colliderFor(withBody(piece, Math.min(0.001, tolerance)), tolerance / 4)),
  ];
}

/** The colliders that are just the hull of some of the part's meshes, each with those meshes. */
function standInsOf(part: Part): Map<Collider, Visual[]> {
  const hulls = part.colliders.filter(({ geometry }) => geometry.kind === 'hull');
  const meshes = (hulls.length ? part.visuals : []).flatMap((visual) => {
    if (visual.geometry.kind !== 'mesh') return [];
    const points = pointsOf(visual.geometry.positions).map((point) => transform(visual, point));
    const stride = Math.ceil(points.length / 50);
    return [{ visual, bounds: boundsOfPoints(points), some: points.filter((_, i) => i % stride === 0) }];
  });
  const standIns = new Map<Collider, Visual[]>();
  for (const collider of hulls) {
    const piece = pieceOf(collider);
    const inside = meshes.filter(
      ({ bounds, some }) =>
        encloses(piece.bounds, bounds) && some.every((point) => heightOver(piece.shape, point) < 10 * SAME_PLACE),
    );
    const whole = inside.filter(({ bounds }) => encloses(bounds, piece.bounds));
    const own = whole.length ? whole : inside;
    if (own.length && encloses(unionOf(own.map(({ bounds }) => bounds)), piece.bounds))
      standIns.set(
        collider,
        own.map(({ visual }) => visual),
      );
  }
  return standIns;
}

async function openHollows(part: Part, colliding: boolean, draft: Draft): Promise<void> {
  const allowed = draft.tolerance * (colliding ? SNUG : HOLLOW);
  const verdicts = [];
  for (const [collider, visuals] of standInsOf(part)) {
    const triangles = visuals.flatMap(trianglesOf);
    const stray = new Matter(triangles, false).worstStray(pieceOf(collider).shape, allowed);
    verdicts.push({ collider, visuals, triangles, gap: stray?.gap ?? 0, flat: isFlat(collider) });
    await draft.breathe();
  }
  const bad = verdicts.filter(({ gap, flat }) => gap || flat);
  // Open meshes are the faces of one solid, and make sense only together.
  const isOpen = ({ triangles }: (typeof bad)[number]): boolean => shellsOf(triangles).some(({ closed }) => !closed);
  const redone = bad.some(isOpen) ? verdicts.filter((each) => bad.includes(each) || isOpen(each)) : bad;
  const kept = part.colliders.filter((collider) => !redone.some((each) => each.collider === collider));
  const flat = kept.filter(isFlat);
  if (!redone.length && !flat.length) return;

  const fresh = await collidersFor([...new Set(redone.flatMap(({ visuals }) => visuals))], draft);
  const bodied = kept.map((collider) =>
    flat.includes(collider) ? colliderFor(withBody(pieceOf(collider).shape, 0.001), SAME_PLACE) : collider,
  );
  draft.update(part, { colliders: [...bodied, ...fresh] });
  if (flat.length)
    draft.report('colliders', part, `Thickened ${counted(flat.length, 'flat collider')} of ${part.name}.`);
  if (!redone.length) return;
  const gap = Math.max(...bad.map((each) => each.gap));
  const cause = gap ? `filled hollows up to ${millimetres(gap)} from the surface` : 'had no thickness';
  const message = `Replaced ${counted(redone.length, 'mesh collider')} of ${part.name}, which ${cause}, with ${counted(fresh.length, 'convex piece')}.`;
  draft.report('colliders', part, message);
}

/** `group` holds the part and those that are fixed to it, whose colliders serve it too. */
async function cover(part: Part, group: Part[], draft: Draft): Promise<void> {
  const present = group.map((other) => ({
    pose: compose(invert(other.box), part.box),
    pieces: other.colliders.map(pieceOf),
  }));
  const isFar = (point: Vec3, distance: number): boolean =>
    present.every(({ pose, pieces }) => {
      const there = transform(pose, point);
      return pieces.every(({ shape }) => heightOver(shape, there) > distance);
    });
  const isBare = (collider: Collider): boolean => {
    const { points, triangles } = pieceOf(collider).shape;
    return (
      points.some((point) => isFar(point, draft.slack / 2)) ||
      samplesOn(triangles, 16).filter((point) => isFar(point, draft.tolerance)).length > 8
    );
  };
  const fresh = (await collidersFor(part.visuals, draft)).filter(isBare);
  if (!fresh.length) return;
  draft.update(part, { colliders: [...part.colliders, ...fresh] });
  const where = part.colliders.length ? 'where its visuals had none' : 'which had none, from its visuals';
  draft.report('colliders', part, `Added ${counted(fresh.length, 'collider')} to ${part.name}, ${where}.`);
}

export async function mendColliders(draft: Draft, faults: Fault[]): Promise<void> {
  const welds = linksOf(draft.asset).map(weldOf);
  const blamed = (...checks: string[]): Set<string> =>
    new Set(faults.flatMap(({ check, parts }) => (checks.includes(check) ? parts : [])));
  const [bare, colliding] = [blamed('solid'), blamed('rests', 'sweeps')];
  for (const [i, part] of draft.asset.parts.entries()) {
    if (!draft.mayChange(part)) continue;
    await draft.begin(`Fitting colliders to ${part.name}`, 0.1 + (0.5 * i) / welds.length);
    const group = (): Part[] => draft.asset.parts.filter((_, k) => welds[k] === welds[i]);
    const collides = group().some(({ id }) => colliding.has(id));
    await openHollows(part, collides, draft);
    if (bare.has(part.id)) await cover(draft.asset.parts[i], group(), draft);
  }
}
