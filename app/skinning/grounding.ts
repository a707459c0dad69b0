// Puts a clip's feet on the floor. No take says where its floor is, and no two bodies have the same legs.
import type { Asset } from '../asset/schema.ts';
import type { Skin, Stance } from '../asset/skin-schema.ts';
import { picked } from '../formats/weld.ts';
import { clamp } from '../geometry/vector.ts';
import { surfaceBounds } from './floor.ts';
import { motionsOf } from './stance.ts';
import { influencesOf, strongestBones, weightsOf } from './weights.ts';

/** The share of the frames that are taken to touch the floor, at the least. */
const TOUCHING = 0.25;

const DIRECTIONS = Array.from({ length: 27 }, (_, i) => [
  (i % 3) - 1,
  (Math.floor(i / 3) % 3) - 1,
  Math.floor(i / 9) - 1,
]).filter((way) => way.some(Boolean));

/** Only the vertices that reach farthest in each bone, which are enough to find the lowest. */
function outermostOf(skin: Skin): Skin {
  const { positions } = skin.mesh;
  const reaches = new Float64Array(skin.bones.length * DIRECTIONS.length).fill(-Infinity);
  const winners = new Int32Array(reaches.length).fill(-1);
  strongestBones(skin.weights).forEach((bone, vertex) => {
    for (let k = 0, slot = bone * DIRECTIONS.length; k < DIRECTIONS.length; k++, slot++) {
      const way = DIRECTIONS[k];
      const reach =
        way[0] * positions[3 * vertex] + way[1] * positions[3 * vertex + 1] + way[2] * positions[3 * vertex + 2];
      if (reach <= reaches[slot]) continue;
      reaches[slot] = reach;
      winners[slot] = vertex;
    }
  });
  const kept = [...new Set(winners)].filter((vertex) => vertex >= 0);
  return {
    ...skin,
    mesh: { kind: 'mesh', positions: picked(positions, 3, kept), indices: new Uint32Array() },
    weights: weightsOf(kept.length, (vertex) => influencesOf(skin.weights, kept[vertex])),
  };
}

/** Frames that come within `slack` of the floor stand on it, and those well above it, as in a jump, stay there. */
export function grounded(asset: Asset, stances: readonly Stance[], slack: number): Stance[] {
  const probe = { ...asset, skins: asset.skins?.map(outermostOf) };
  const lows = stances.map((stance) => surfaceBounds(probe, motionsOf(asset, stance)).low[2]);
  const level = lows.toSorted((a, b) => a - b)[Math.floor(TOUCHING * lows.length)];
  const floor = surfaceBounds(asset).low[2];
  return stances.map(({ translation: [x, y, z], ...rest }, frame) => {
    const height = lows[frame] - level;
    const share = clamp((height - slack) / (2 * slack), 0, 1);
    return { ...rest, translation: [x, y, z - lows[frame] + floor + share * share * (3 - 2 * share) * height] };
  });
}
