// CAGE's average overlapping ratio (Liu et al., 2024): how much sibling boxes run into each other as an object opens.
import { forwardKinematics, openValue, restValue } from '../asset/kinematics.ts';
import type { Asset, Box } from '../asset/schema.ts';
import { boundsOfBox, near } from '../geometry/bounds.ts';
import { AXES, compose, identityPose, invert, rotate, subtract, transform, unit, vec3 } from '../geometry/vector.ts';

const POSES = 20;
const LINES = 32;

const volumeOf = ({ size }: Box): number => size[0] * size[1] * size[2];

/** Intersection over union. It is exact along the smaller box's shortest side, and sampled across the other two. */
export function boxOverlap(one: Box, other: Box): number {
  if (!near(boundsOfBox(one, one.size), boundsOfBox(other, other.size), 0)) return 0;
  const [small, large] = [one, other].sort((a, b) => volumeOf(a) - volumeOf(b));
  const within = compose(invert(large), small);
  const [along, u, v] = AXES.toSorted((a, b) => small.size[a] - small.size[b]);
  const direction = rotate(within.rotation, unit(along, small.size[along]));
  let inside = 0;
  for (let line = 0; line < LINES ** 2; line++) {
    const shares = { [along]: 0.5, [u]: ((line % LINES) + 0.5) / LINES, [v]: (Math.floor(line / LINES) + 0.5) / LINES };
    const start = subtract(
      transform(
        within,
        vec3((k) => (shares[k] - 0.5) * small.size[k]),
      ),
      vec3((k) => direction[k] / 2),
    );
    const spans = AXES.map((k) =>
      [-1, 1].map((side) => ((side * large.size[k]) / 2 - start[k]) / (direction[k] || 1e-12)).sort((a, b) => a - b),
    );
    inside += Math.max(0, Math.min(1, ...spans.map(([, high]) => high)) - Math.max(0, ...spans.map(([low]) => low)));
  }
  const shared = (volumeOf(small) * inside) / LINES ** 2;
  return shared / (volumeOf(small) + volumeOf(large) - shared);
}

/** The mean over all pairs of siblings, at 20 poses from closed to open. Undefined where no part has a sibling. */
export function overlapRatio(asset: Asset): number | undefined {
  const solid = asset.parts.filter((part) => part.visuals.length + part.colliders.length > 0);
  const pairs = solid.flatMap((a, i) => solid.slice(0, i).flatMap((b) => (a.parent === b.parent ? [[a, b]] : [])));
  if (!pairs.length) return undefined;
  let sum = 0;
  for (let step = 0; step < POSES; step++) {
    const values = asset.parts.map(
      ({ id, joint }) => [id, restValue(joint) + ((openValue(joint) - restValue(joint)) * step) / (POSES - 1)] as const,
    );
    const motions = forwardKinematics(asset, Object.fromEntries(values));
    for (const pair of pairs) {
      const [a, b] = pair.map(({ id, box }) => ({ ...box, ...compose(motions.get(id) ?? identityPose(), box) }));
      sum += boxOverlap(a, b);
    }
  }
  return sum / (POSES * pairs.length);
}
