// Skins for formats that cannot bend a mesh: cut by bone, with each cut closed so that a bent joint shows no hole.
import type { Asset, Visual } from '../asset/schema.ts';
import type { Skin } from '../asset/skin-schema.ts';
import { firstEquals, picked } from '../formats/weld.ts';
import { invert } from '../geometry/vector.ts';
import { deformedRest, matricesOfPoses } from './blend.ts';
import { strongestBoneAmong, strongestBones } from './weights.ts';

type Mesh = Skin['mesh'];
/** From one vertex to another, as its triangle runs. */
type Edge = [number, number];

interface Piece {
  corners: number[];
  cuts: Edge[];
}

function piecesOf({ mesh: { indices }, weights }: Skin, places: ArrayLike<number>): Map<number, Piece> {
  const strongest = strongestBones(weights);
  const pieces = new Map<number, Piece>();
  const open = new Map<number, { piece: Piece; edge: Edge }>();
  for (let at = 0; at < indices.length; at += 3) {
    const corners = [indices[at], indices[at + 1], indices[at + 2]];
    const agreed = corners.every((vertex) => strongest[vertex] === strongest[corners[0]]);
    const bone = agreed ? strongest[corners[0]] : strongestBoneAmong(weights, corners, [1, 1, 1]);
    const piece = pieces.get(bone) ?? { corners: [], cuts: [] };
    pieces.set(bone, piece);
    piece.corners.push(...corners);
    for (let k = 0; k < 3; k++) {
      const edge: Edge = [corners[k], corners[(k + 1) % 3]];
      const back = places[edge[1]] * places.length + places[edge[0]];
      const other = open.get(back);
      if (!other) open.set(places[edge[0]] * places.length + places[edge[1]], { piece, edge });
      else open.delete(back);
      if (!other || other.piece === piece) continue;
      piece.cuts.push(edge);
      other.piece.cuts.push(other.edge);
    }
  }
  return pieces;
}

function loopsOf(cuts: Edge[], places: ArrayLike<number>): Edge[][] {
  const leaders = new Map<number, number>();
  const leaderOf = (vertex: number): number => {
    let place = places[vertex];
    for (let next = leaders.get(place); next !== undefined; next = leaders.get(place)) place = next;
    return place;
  };
  for (const [from, to] of cuts) if (leaderOf(from) !== leaderOf(to)) leaders.set(leaderOf(from), leaderOf(to));
  const loops = new Map<number, Edge[]>();
  for (const edge of cuts) {
    const loop = loops.get(leaderOf(edge[0])) ?? [];
    loops.set(leaderOf(edge[0]), loop);
    loop.push(edge);
  }
  return [...loops.values()];
}

function meshOfPiece(mesh: Mesh, { corners, cuts }: Piece, places: ArrayLike<number>): Mesh {
  const vertices = [...new Set(corners)];
  const numbers = new Map(vertices.map((vertex, i) => [vertex, i]));
  const numberOf = (vertex: number): number => numbers.get(vertex) ?? 0;
  const loops = loopsOf(cuts, places);
  // Each cap fans out from a new vertex, which is coloured like its rim.
  const rows = [...vertices, ...loops.map((loop) => loop[0][0])];
  const positions = picked(mesh.positions, 3, rows);
  const caps = loops.flatMap((loop, i) => {
    const hub = vertices.length + i;
    for (let k = 0; k < 3; k++)
      positions[3 * hub + k] = loop.reduce((sum, [from]) => sum + mesh.positions[3 * from + k], 0) / loop.length;
    return loop.flatMap(([from, to]) => [numberOf(to), numberOf(from), hub]);
  });
  return {
    kind: 'mesh',
    positions,
    indices: Uint32Array.from([...corners.map(numberOf), ...caps]),
    ...(mesh.uvs && { uvs: picked(mesh.uvs, 2, rows) }),
    ...(mesh.colors && { colors: picked(mesh.colors, 3, rows) }),
  };
}

function moveInPlace(points: Float32Array, m: Float64Array): void {
  for (let at = 0; at < points.length; at += 3) {
    const [x, y, z] = [points[at], points[at + 1], points[at + 2]];
    for (let k = 0; k < 3; k++) points[at + k] = m[4 * k] * x + m[4 * k + 1] * y + m[4 * k + 2] * z + m[4 * k + 3];
  }
}

/** The asset with each skin's triangles as visuals of the part that moves them most, and with no skins or clips. */
export function rigidSkins(asset: Asset): Asset {
  const { skins = [], clips: _clips, ...rest } = asset;
  if (!skins.length) return asset;
  const cut = skins.flatMap((skin) => {
    const mesh = { ...skin.mesh, positions: deformedRest(skin, { morphs: asset.stance?.morphs }) };
    const places = firstEquals([{ values: mesh.positions, width: 3 }]);
    return [...piecesOf(skin, places)].map(([bone, piece]) => ({
      id: skin.bones[bone],
      material: skin.material,
      geometry: meshOfPiece(mesh, piece, places),
    }));
  });
  const parts = asset.parts.map((part) => {
    const visuals = cut
      .filter(({ id }) => id === part.id)
      .map(({ material, geometry }): Visual => {
        moveInPlace(geometry.positions, matricesOfPoses([invert(part.box)]));
        return { position: [0, 0, 0], rotation: [0, 0, 0, 1], geometry, material };
      });
    return visuals.length ? { ...part, visuals: [...part.visuals, ...visuals] } : part;
  });
  return { ...rest, parts };
}
