// What a label volume measures. It needs no network, and works on any grid whose z runs along the vessel.
import { clamp } from '../geometry/vector.ts';
import { placeOf, type Labels } from './grid.ts';
import { lumenTree, type Offshoot } from './lumen-tree.ts';
import { curvesOf, type Curves } from './measures.ts';
import { eachVoxel } from './patches.ts';
import { BRANCH_RANGES, MOST_BRANCHES, type Branch, type Skeleton } from './request.ts';
import { sectionsOf, type Section } from './sections.ts';

export interface Anatomy {
  length: number;
  curves: Curves;
  /** As it may be asked for again: a point for each slice, and the largest branches that leave towards the outlet. */
  skeleton: Skeleton;
  branchCount: number;
}

/** A straight tube, fitted to the edge of the offshoot that faces the main vessel and to its width. */
function branchOf({ counts, spacing }: Labels, offshoot: Offshoot, sections: Section[]): Branch {
  const { patches, fork, direction } = offshoot;
  const centre = sections[fork - 1].centre ?? patches[0].centre;
  const [cos, sin] = [Math.cos(direction), Math.sin(direction)];
  let width = 0;
  const edges = patches.map((patch) => {
    let [nearest, left, right] = [Infinity, Infinity, -Infinity];
    eachVoxel(patch, spacing, centre, (across, up) => {
      nearest = Math.min(nearest, across * cos + up * sin);
      left = Math.min(left, up * cos - across * sin);
      right = Math.max(right, up * cos - across * sin);
    });
    width = Math.max(width, right - left + spacing[0] / 4);
    return { z: (patch.slice + 0.5) * spacing[2], nearest };
  });
  const [first, last] = [edges[0], edges[edges.length - 1]];
  const angle = clamp(Math.atan2(last.nearest - first.nearest, last.z - first.z), ...BRANCH_RANGES.angle);
  const radius = clamp(width / 2, ...BRANCH_RANGES.radius);
  const start = first.z - (first.nearest + radius / Math.cos(angle)) / Math.tan(angle);
  return { at: clamp(start / (counts[2] * spacing[2]), ...BRANCH_RANGES.at), direction, angle, radius };
}

export function anatomyOf(volume: Labels): Anatomy {
  const { counts, spacing } = volume;
  const tree = lumenTree(volume);
  const sections = sectionsOf(volume, tree);
  const [middleX, middleY] = [0, 1].map((axis) => ((counts[axis] - 1) * spacing[axis]) / 2);
  const centreline = sections.flatMap(({ centre }, slice) =>
    centre ? [{ at: placeOf(slice, counts[2]), x: centre[0] - middleX, y: centre[1] - middleY }] : [],
  );
  const branches = tree.offshoots
    .filter(({ forward }) => forward)
    .map((offshoot) => branchOf(volume, offshoot, sections))
    .sort((a, b) => b.radius - a.radius)
    .slice(0, MOST_BRANCHES)
    .sort((a, b) => a.at - b.at);
  return {
    length: counts[2] * spacing[2],
    curves: curvesOf(sections),
    skeleton: { centreline, branches },
    branchCount: tree.offshoots.length,
  };
}
