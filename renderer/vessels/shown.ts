// The open vessel and the one before it, as the views need them.
import type { Asset } from '../../app/asset/schema.ts';
import type { LabelVolume } from '../../app/asset/volume-schema.ts';
import { add, clamp, noRotation, rotate, vec3, type Pose, type Vec3 } from '../../app/geometry/vector.ts';
import { pointOfPlace } from '../../app/geometry/voxel-grid.ts';
import { anatomyOf, type Anatomy } from '../../app/vessels/anatomy.ts';
import { placeOf } from '../../app/vessels/grid.ts';
import { valueAt } from '../../app/vessels/profile.ts';
import { useAsset, useDocument } from '../store/document.ts';
import { layersOfAsset, type Layer } from '../volumes/layers.ts';
import { isVessel, useVesselView } from './draft.ts';

export interface Vessel {
  volume: LabelVolume;
  anatomy: Anatomy;
  layers: Layer[];
  /** Of the whole grid. */
  size: Vec3;
  /** The vessel's own frame: the grid's axes, from the middle of the inlet's face. */
  frame: Pose;
  /** The lumen's middle in each slice, in that frame, evened out so that a cut along it is smooth. */
  path: [number, number][];
}

const EVENING = 3;

function pathOf({ skeleton: { centreline } }: Anatomy, slices: number): Vessel['path'] {
  const [xs, ys] = (['x', 'y'] as const).map((axis) => {
    const profile = centreline.map((point) => ({ at: point.at, value: point[axis] }));
    const values = Array.from({ length: slices }, (_, slice) =>
      profile.length
        ? valueAt(profile, clamp(placeOf(slice, slices), profile[0].at, profile[profile.length - 1].at))
        : 0,
    );
    return values.map((_, slice) => {
      const near = values.slice(Math.max(0, slice - EVENING), slice + EVENING + 1);
      return near.reduce((a, b) => a + b) / near.length;
    });
  });
  return xs.map((x, slice) => [x, ys[slice]]);
}

const known = new WeakMap<LabelVolume, Vessel>();

function vesselOf(asset: Asset | null | undefined): Vessel | undefined {
  const volume = isVessel(asset) ? asset.volumes?.[0] : undefined;
  if (!asset || !volume) return undefined;
  const [layers, found] = [layersOfAsset(asset), known.get(volume)];
  if (found?.layers === layers) return found;
  const { counts, spacing, rotation = noRotation() } = volume;
  const anatomy = anatomyOf(volume);
  const frame = { position: pointOfPlace(volume, [(counts[0] - 1) / 2, (counts[1] - 1) / 2, -0.5]), rotation };
  const vessel = {
    volume,
    anatomy,
    layers,
    frame,
    size: vec3((k) => counts[k] * spacing[k]),
    path: pathOf(anatomy, counts[2]),
  };
  known.set(volume, vessel);
  return vessel;
}

export const inAsset = ({ frame }: Vessel, point: Vec3): Vec3 => add(frame.position, rotate(frame.rotation, point));

export const sliceAt = ({ path }: Vessel, at: number): number =>
  clamp(Math.floor(at * path.length), 0, path.length - 1);

/** How far the lumen lies from the grid's middle, out of the long section at `angle`. */
export function depthAt({ path }: Vessel, at: number, angle: number): number {
  const place = clamp(at * path.length - 0.5, 0, path.length - 1);
  const depthOf = (slice: number): number => path[slice][1] * Math.cos(angle) - path[slice][0] * Math.sin(angle);
  return depthOf(Math.floor(place)) * (1 - (place % 1)) + depthOf(Math.ceil(place)) * (place % 1);
}

export interface Shown {
  /** The document's, and that of the undo step before it. */
  after: Vessel;
  before?: Vessel;
  /** The one that single views show. */
  vessel: Vessel;
  /** One, or the two that are being compared. */
  each: { vessel: Vessel; caption?: string }[];
  at: number;
  angle: number;
}

function narrowestOf({ curves: { lumenArea } }: Anatomy): number {
  const least = lumenArea.reduce((a, b) => (b ? Math.min(a, b) : a), Infinity);
  return placeOf(Math.max(0, lumenArea.indexOf(least)), lumenArea.length);
}

export function useShown(): Shown | undefined {
  const asset = useAsset();
  const earlier = useDocument(
    ({ history }) => history.past.findLast(({ value }) => value?.volumes !== asset?.volumes)?.value,
  );
  const { at, angle, compare } = useVesselView();
  const [after, before] = [vesselOf(asset), vesselOf(earlier)];
  if (!after) return undefined;
  const vessel = (compare === 'before' && before) || after;
  return {
    after,
    before,
    vessel,
    each:
      before && compare === 'both'
        ? [
            { vessel: before, caption: 'Before' },
            { vessel: after, caption: 'After' },
          ]
        : [{ vessel }],
    at: at ?? narrowestOf(after.anatomy),
    angle: angle ?? after.anatomy.skeleton.branches.at(0)?.direction ?? 0,
  };
}
