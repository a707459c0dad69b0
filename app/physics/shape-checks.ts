// Checks of an asset at rest.
import { weldOf } from '../formats/links.ts';
import { AXES } from '../geometry/vector.ts';
import type { Overlap, RigidGroup, Scene } from './scene.ts';
import {
  DEEPEST_OVERLAP,
  fault,
  millimetres,
  slackOf,
  STRICTNESS,
  widestGapOf,
  type Fault,
  type Subject,
} from './subject.ts';

export function groupPairs({ groups }: Scene): [RigidGroup, RigidGroup][] {
  return groups.flatMap((one, i) => groups.slice(0, i).map((other): [RigidGroup, RigidGroup] => [one, other]));
}

export const describeOverlap = ({ links: [a, b], depth }: Overlap): string =>
  `${a.name} and ${b.name} overlap by ${millimetres(depth)}`;

/** What is seen can be touched: each rigid group's colliders reach about as far as its visuals. */
export function* solid({ links, extents, size }: Subject): Generator<Fault> {
  const slack = slackOf(size);
  for (const weld of new Set(links.map(weldOf))) {
    const group = links.filter((link) => weldOf(link) === weld);
    const felt = extents.bounds(
      group.map((link) => link.part),
      'colliders',
    );
    for (const link of group.filter(({ part }) => part.visuals.length)) {
      const seen = extents.bounds([link.part]);
      if (AXES.every((k) => felt.low[k] - seen.low[k] <= slack && seen.high[k] - felt.high[k] <= slack)) continue;
      const cause = link.colliders.length ? 'reaches beyond its colliders' : 'has no collider';
      yield fault('solid', [link], `${link.name} ${cause}`);
    }
  }
}

/** All colliders hang together, across gaps no wider than a clearance. */
export function* attached({ scene, size }: Subject): Generator<Fault> {
  const gap = widestGapOf(size);
  const unvisited = new Set(scene.linkOfGeom.keys());
  const islands: number[][] = [];
  scene.pose();
  for (const first of unvisited) {
    unvisited.delete(first);
    const island = [first];
    for (const geom of island) {
      for (const other of unvisited) {
        if (scene.distance(geom, other, 2 * gap) > gap * STRICTNESS) continue;
        unvisited.delete(other);
        island.push(other);
      }
    }
    islands.push(island);
  }
  const adrift = islands.sort((a, b) => b.length - a.length).slice(1);
  for (const link of new Set(adrift.flat().map((geom) => scene.linkOfGeom[geom]))) {
    yield fault('attached', [link], `a piece of ${link.name} floats more than ${millimetres(gap)} from the rest`);
  }
}

/** Nothing overlaps at rest. */
export function* rests({ scene }: Subject): Generator<Fault> {
  scene.pose();
  for (const pair of groupPairs(scene)) {
    const overlap = scene.overlap(...pair, DEEPEST_OVERLAP, true);
    if (overlap) yield fault('rests', overlap.links, describeOverlap(overlap));
  }
}
