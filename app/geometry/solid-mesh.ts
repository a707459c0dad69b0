// Every solid is a stack of loops joined by bands. A loop that shrinks to a point closes an end.
import type { Solid, Visual } from '../asset/schema.ts';
import { creasedMesh, pointsOf } from './creased-mesh.ts';
import { MeshBuilder, type GrainAxis, type Mesh, type Vertex } from './mesh-builder.ts';
import { bowOf, mirrorX, offsetFrom, outlineOf, prismOf, quarterTurn, type Prism } from './outline.ts';
import { recentResults } from './recent.ts';
import { clamp, dot, mainAxis, normalize, scale, vec3, type Vec3 } from './vector.ts';

export type { Mesh };

/** How far a chord may lie from its arc, in metres. */
const SAG = 0.0002;

/** Steps through a quarter turn. */
const stepsFor = (radius: number, least: number): number =>
  clamp(Math.ceil(Math.PI / 2 / Math.sqrt((8 * SAG) / radius)), least, 16);

const quarter = (steps: number): [number, number][] =>
  Array.from({ length: steps + 1 }, (_, step) => quarterTurn(step, steps));

/** Cosines and sines round a whole turn, without the last, which would repeat the first. */
function circle(steps: number): [number, number][] {
  const first = quarter(steps).slice(0, -1);
  const half = [...first, ...first.map(([cos, sin]): [number, number] => [-sin, cos])];
  return [...half, ...half.map(([cos, sin]): [number, number] => [-cos, -sin])];
}

const facingZ = (loop: Vertex[], sign: number): Vertex[] =>
  loop.map(({ position }) => ({ position, normal: [0, 0, sign] }));

/** The loops of a side wall from bottom to top, bevels included. `side` is 1 outside and -1 in the bore. */
function wallLoops(prism: Prism, side: 1 | -1): Vertex[][] {
  const { half, bevel, taper, corner, wall } = prism;
  const narrow = Math.min(half[0], half[1]);
  const round = corner > 0.9 * narrow ? 6 : 2;
  const steps = corner ? stepsFor(prism.elliptic ? Math.max(half[0], half[1]) : corner, round) : 1;
  const base = outlineOf(prism, steps, 0, 1);
  // The taper starts above the lower bevel, so that the solid still reaches its full width.
  const narrowing = (1 - taper) / (2 * half[2] - bevel);
  const loop = (z: number, inset: number, out: number, up: number): Vertex[] => {
    const width = Math.min(1, taper + narrowing * (half[2] - z));
    return outlineOf(prism, steps, z, width, side > 0 ? inset : wall - inset).map(({ position, normal }, i) => {
      const lean = narrowing * dot(base[i].position, normal);
      return { position, normal: normalize([side * out * normal[0], side * out * normal[1], up + side * out * lean]) };
    });
  };
  const edge = (radius: number, end: 1 | -1): Vertex[][] =>
    radius
      ? quarter(stepsFor(radius, 2)).map(([cos, sin]) =>
          loop(end * (half[2] - radius * (1 - sin)), radius * (1 - cos), cos, end * sin),
        )
      : [loop(end * half[2], 0, 1, 0)];
  return [...edge(bevel, -1).reverse(), ...edge(Math.min(bevel, taper * narrow), 1)];
}

/** Adds a flat end to both ends of a stack of loops. */
function capped(loops: Vertex[][], [first, last]: [Vec3, Vec3], [firstSign, lastSign]: [number, number]): Vertex[][] {
  const hub = (position: Vec3, sign: number): Vertex[] =>
    Array<Vertex>(loops[0].length).fill({ position, normal: [0, 0, sign] });
  const rims = [facingZ(loops[0], firstSign), ...loops, facingZ(loops[loops.length - 1], lastSign)];
  return [hub(first, firstSign), ...rims, hub(last, lastSign)];
}

function prismLoops(prism: Prism): Vertex[][] {
  const outer = wallLoops(prism, 1);
  const top: Vec3 = [0, 0, prism.half[2]];
  if (!prism.wall) return capped(outer, [scale(top, -1), top], [-1, 1]);
  const inner = wallLoops(prism, -1).reverse();
  const rim = (from: Vertex[][], to: Vertex[][], sign: number): Vertex[][] =>
    [from[from.length - 1], to[0]].map((loop) => facingZ(loop, sign));
  return [...outer, ...rim(outer, inner, 1), ...inner, ...rim(inner, outer, -1)];
}

function ellipsoidLoops(size: Vec3): Vertex[][] {
  const steps = Math.min(stepsFor(Math.max(...size) / 2, 5), 12);
  const north = quarter(steps);
  const south = north.slice(1).map(([cos, sin]) => [cos, -sin]);
  return [...south.reverse(), ...north].map(([radius, z]) =>
    circle(steps).map(([cos, sin]) => {
      const onSphere = [radius * cos, radius * sin, z];
      return {
        position: vec3((k) => (onSphere[k] * size[k]) / 2),
        normal: normalize(vec3((k) => onSphere[k] / size[k])),
      };
    }),
  );
}

function arcLoops(size: Vec3): Vertex[][] {
  const { radius, bend, foot } = bowOf(size);
  const across = size[1] / 2;
  const section = circle(Math.min(stepsFor(across, 3), 6));
  const stations = [foot, ...quarter(stepsFor(size[2], 8)).map(([cos, sin]) => bend(cos, sin))];
  const right = stations.map((station) =>
    section.map(([cos, sin]): Vertex => {
      const [x, , z] = scale(station.normal, cos * across);
      return { position: offsetFrom(station, radius * cos, across * sin), normal: normalize([x, sin * radius, z]) };
    }),
  );
  const left = right.map((loop) => loop.map((v) => ({ position: mirrorX(v.position), normal: mirrorX(v.normal) })));
  return capped([...right, ...left.reverse()], [foot.position, mirrorX(foot.position)], [-1, -1]);
}

function loopsOf(solid: Solid): Vertex[][] {
  if (solid.kind === 'ellipsoid') return ellipsoidLoops(solid.size);
  return solid.kind === 'arc' ? arcLoops(solid.size) : prismLoops(prismOf(solid));
}

/** Joins each loop to the next. The surface faces outwards if they run anticlockwise, seen from the next. */
function stitch(loops: Vertex[][], triangle: (a: Vertex, b: Vertex, c: Vertex) => void): void {
  for (let level = 1; level < loops.length; level++) {
    const [lower, upper] = [loops[level - 1], loops[level]];
    for (let i = 0; i < lower.length; i++) {
      const next = (i + 1) % lower.length;
      triangle(lower[i], lower[next], upper[next]);
      triangle(lower[i], upper[next], upper[i]);
    }
  }
}

/** Along the longest axis, except in a frame, whose four members each have their own grain and meet in mitres. */
function grainOf({ kind, size }: Solid): GrainAxis {
  const longest = mainAxis(size);
  if (kind !== 'tube' || longest === 2) return () => longest;
  return ([x, y]) => (size[1] / 2 - Math.abs(y) < size[0] / 2 - Math.abs(x) ? 0 : 1);
}

const recentMeshes = recentResults<Mesh>(300);

/** The triangles of a visual, in its own frame. A solid's mesh is closed and fills its `size` exactly. */
export function meshOf(geometry: Visual['geometry']): Mesh {
  if (geometry.kind === 'mesh') return creasedMesh(geometry.positions, geometry.indices);
  const { positions, normals, uvs, indices } = recentMeshes(geometry, () => {
    const builder = new MeshBuilder(grainOf(geometry), dot(geometry.size, [37.1, 53.3, 71.7]) % 1);
    stitch(loopsOf(geometry), (a, b, c) => builder.triangle(a, b, c));
    return builder.build();
  });
  return { positions: positions.slice(), normals: normals.slice(), uvs: uvs.slice(), indices: indices.slice() };
}

/** Visits the triangles of `meshOf`, collapsed ones included, far faster than building the mesh. */
export function eachTriangle(geometry: Visual['geometry'], visit: (a: Vec3, b: Vec3, c: Vec3) => void): void {
  if (geometry.kind === 'mesh') {
    const points = pointsOf(geometry.positions);
    for (const [a, b, c] of pointsOf(geometry.indices)) visit(points[a], points[b], points[c]);
  } else stitch(loopsOf(geometry), (a, b, c) => visit(a.position, b.position, c.position));
}

/** The places of the vertices of `meshOf`, some of them repeated. */
export function surfacePoints(geometry: Visual['geometry']): Vec3[] {
  if (geometry.kind === 'mesh') return pointsOf(geometry.positions);
  const points: Vec3[] = [];
  for (const loop of loopsOf(geometry)) for (const { position } of loop) points.push(position);
  return points;
}
