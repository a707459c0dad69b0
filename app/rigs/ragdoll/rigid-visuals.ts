// A simulator draws rigid meshes, so the skins are cut into a piece for each body.
import type { Asset } from '../../asset/schema.ts';
import type { Skin } from '../../asset/skin-schema.ts';
import { selected, type TriangleMesh } from '../../formats/surface.ts';
import type { Bounds } from '../../geometry/bounds.ts';
import { AXES, clamp, vec3, type Vec3 } from '../../geometry/vector.ts';
import { reassignWeights, strongestBoneAmong, strongestBones } from '../../skinning/weights.ts';
import { boundsOfCapsules, type Capsule } from './capsule.ts';
import { PLAY, THINNEST, tieOf } from './clearing.ts';

export interface Piece {
  body: number;
  material: string;
  mesh: TriangleMesh;
}

/** Shares of the character's size: how far a piece may stand out of its capsules' bounds, and the thickest feeler. */
const [OVERHANG, FEELER] = [0.024, 0.012];
/** A triangle that no body's bounds hold is halved up to this many times. */
const MOST_CUTS = 16;

/** The skins with their weights given to the bodies. */
export const skinsByBody = ({ skins = [] }: Asset, bodyOf: (id: string) => number): Skin[] =>
  skins.map((skin) => ({ ...skin, weights: reassignWeights(skin.weights, skin.bones.map(bodyOf)) }));

function overhangOf({ low, high }: Bounds, positions: ArrayLike<number>, vertex: number): number {
  let most = 0;
  for (let k = 0; k < 3; k++)
    most = Math.max(most, low[k] - positions[3 * vertex + k], positions[3 * vertex + k] - high[k]);
  return most;
}

/** For each body, its vertices that lie beyond these bounds. */
export function outliersOf(skins: readonly Skin[], bounds: readonly Bounds[]): Vec3[][] {
  const outliers = bounds.map((): Vec3[] => []);
  for (const { mesh, weights } of skins) {
    const owners = strongestBones(weights);
    for (const vertex of new Set(mesh.indices))
      if (overhangOf(bounds[owners[vertex]], mesh.positions, vertex) > 0)
        outliers[owners[vertex]].push(vec3((k) => mesh.positions[3 * vertex + k]));
  }
  return outliers;
}

/** Adds thin capsules out to those of each body's points that nothing covers, or ears and toes would sink through the floor. */
export function withFeelers(shapes: readonly Capsule[][], points: readonly Vec3[][], size: number): Capsule[][] {
  const [result, bounds] = [shapes.map((own) => [...own]), shapes.map(boundsOfCapsules)];
  const isBare = (point: Vec3): boolean => bounds.every((each) => overhangOf(each, point, 0) > 0.6 * OVERHANG * size);
  const reachFor = (point: Vec3, body: number, radius: number): void => {
    const [own, { low, high }] = [result[body], bounds[body]];
    const end = vec3((k) => point[k] + clamp(clamp(point[k], low[k], high[k]) - point[k], -radius, radius));
    const feeler = tieOf(end, radius, own, result.filter((other) => other !== own).flat(), PLAY * size);
    if (!feeler) return;
    own.push(feeler);
    bounds[body] = boundsOfCapsules(own);
  };
  points.forEach((own, body) => {
    const bare = own.filter(isBare).map((point) => ({ point, overhang: overhangOf(bounds[body], point, 0) }));
    for (const { point } of bare.sort((a, b) => b.overhang - a.overhang)) {
      if (!isBare(point)) continue;
      // Where another body is in the way, that one reaches out instead.
      const nearest = [...bounds.keys()].sort(
        (a, b) => overhangOf(bounds[a], point, 0) - overhangOf(bounds[b], point, 0),
      );
      for (const each of new Set([body, ...nearest.slice(0, 3)]))
        for (const radius of [FEELER * size, THINNEST * size]) if (isBare(point)) reachFor(point, each, radius);
    }
  });
  return result;
}

function piecesOfSkin({ mesh, weights, material }: Skin, bounds: Bounds[], size: number): Piece[] {
  const columns = [mesh.positions, mesh.uvs, mesh.colors].map((values) => values && Array.from(values));
  const [positions = []] = columns;
  const corners = bounds.map((): number[] => []);
  const between = (a: number, b: number): number => {
    columns.forEach((values, column) => {
      for (let k = 0, width = column === 1 ? 2 : 3; values && k < width; k++)
        values.push((values[width * a + k] + values[width * b + k]) / 2);
    });
    return positions.length / 3 - 1;
  };
  const apart = (a: number, b: number): number =>
    Math.hypot(...AXES.map((k) => positions[3 * a + k] - positions[3 * b + k]));
  const place = (triangle: number[], owner: number, cuts: number): void => {
    const overhang = (body: number): number =>
      Math.max(...triangle.map((vertex) => overhangOf(bounds[body], positions, vertex)));
    if (overhang(owner) <= OVERHANG * size) return void corners[owner].push(...triangle);
    const edges = triangle.map((vertex, k) => apart(vertex, triangle[(k + 1) % 3]));
    const overhangs = bounds.map((_, body) => overhang(body));
    const [longest, least] = [Math.max(...edges), Math.min(...overhangs)];
    if (cuts === MOST_CUTS || longest < (least <= OVERHANG * size ? 3 : 0.3) * OVERHANG * size)
      return void corners[overhangs.indexOf(least)].push(...triangle);
    const [a, b, c] = [0, 1, 2].map((k) => triangle[(edges.indexOf(longest) + k) % 3]);
    const middle = between(a, b);
    place([a, middle, c], owner, cuts + 1);
    place([middle, b, c], owner, cuts + 1);
  };
  for (let first = 0; first < mesh.indices.length; first += 3) {
    const triangle = [...mesh.indices.subarray(first, first + 3)];
    place(triangle, strongestBoneAmong(weights, triangle, [1, 1, 1]), 0);
  }
  const [points = new Float32Array(), uvs, colors] = columns.map((values) => values && Float32Array.from(values));
  return corners.flatMap((own, body) =>
    own.length ? [{ body, material, mesh: selected({ positions: points, uvs, colors }, own) }] : [],
  );
}

/** In the asset's frame. A triangle goes with the body that moves it most, unless it lies far from that body's capsules. */
export function rigidPiecesOf(skins: readonly Skin[], shapes: readonly Capsule[][], size: number): Piece[] {
  const bounds = shapes.map(boundsOfCapsules);
  return skins.flatMap((skin) => piecesOfSkin(skin, bounds, size));
}
