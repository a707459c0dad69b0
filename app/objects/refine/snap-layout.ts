// Makes a sampled layout exact: aligned, symmetric, evenly spaced, with round limits. What was given does not move.
import { boundsAround, centreOf, gapsBetween, near, sizeOf } from '../../geometry/bounds.ts';
import { add, AXES, DEGREE, mainAxis, noRotation, rotate, subtract, unit, type Axis } from '../../geometry/vector.ts';
import type { Layout, LayoutPart, Motion } from '../layout.ts';
import type { RoughLayout } from '../sample-layout.ts';
import type { SketchPart } from '../sketch.ts';
import { directionFrom } from '../tilt.ts';
import { centre, FaceSolver, high, low, minus, size, type Sum } from './face-solver.ts';

const FEATURE_ERROR = 0.02;
const LEAST_GAP = 0.003;
const LEAST_TRAVEL = 0.0015;
/** Siblings that overlap by more than this are taken to lie one inside the other. */
const SLIGHT_OVERLAP = 0.015;

/** Whether two sides of a box are equal, or were meant to be. The model errs by millimetres however small the box. */
export function isSquare({ bounds }: LayoutPart, [u, v]: Axis[] = [0, 1]): boolean {
  const sides = sizeOf(bounds);
  return Math.abs(sides[u] - sides[v]) < Math.max(0.02 * sides[u], Math.min(0.12 * sides[u], 0.012));
}

/** The pitch at which a screw has just left its parent by the end of its range. */
function pitchOf({ bounds, joint }: LayoutPart, parent: LayoutPart): number {
  const engaged = Math.max(-gapsBetween(bounds, parent.bounds)[mainAxis(joint.axis)], 0) + 0.001;
  const turns = Math.max(joint.range[1] - joint.range[0], Math.PI) / (2 * Math.PI);
  return 0.00025 * Math.ceil(engaged / turns / 0.00025);
}

/** Pairs of moving siblings that lie side by side, the first below the second along the axis. */
function neighbours(parts: LayoutPart[]): [number, number, Axis][] {
  return parts.flatMap((a, i) =>
    parts.flatMap((b, j): [number, number, Axis][] => {
      if (i === j || a.parent !== b.parent || a.tilt || b.tilt || a.joint.type === 'fixed' || b.joint.type === 'fixed')
        return [];
      const gaps = gapsBetween(a.bounds, b.bounds);
      const k = AXES.reduce((best, axis) => (gaps[axis] > gaps[best] ? axis : best));
      const facing = AXES.every((axis) => axis === k || gaps[axis] < -0.005);
      return facing && gaps[k] > -SLIGHT_OVERLAP && gaps[k] < 0.05 && a.bounds.low[k] < b.bounds.low[k]
        ? [[i, j, k]]
        : [];
    }),
  );
}

function solveBoxes({ parts, estimates }: RoughLayout, given: SketchPart[]): FaceSolver {
  const solver = new FaceSolver(estimates, FEATURE_ERROR);
  for (const [i, part] of given.entries()) {
    for (const k of AXES) {
      if (part.position) solver.force(centre(i, k), part.position[k]);
      if (part.size) solver.force(size(i, k), part.size[k]);
    }
  }
  // The other boxes were measured against the root's, so it must not move to meet them.
  const [width, depth, height] = sizeOf(parts[0].bounds);
  const square = isSquare(parts[0]);
  if (square) solver.force(minus(size(0, 0), size(0, 1)), 0);
  for (const sum of [centre(0, 0), centre(0, 1), low(0, 2)]) solver.force(sum, 0);
  for (const k of AXES) solver.force(size(0, k), square && k < 2 ? (width + depth) / 2 : [width, depth, height][k]);
  for (const [i, part] of parts.entries()) {
    const [u, v] = AXES.filter((k) => k !== mainAxis(directionFrom(part, part.joint.axis)));
    const spins = part.joint.type === 'screw' || part.joint.type === 'continuous';
    if (spins && isSquare(part, [u, v])) solver.force(minus(size(i, u), size(i, v)), 0);
    else solver.propose(minus(size(i, u), size(i, v)));
    for (const [j, other] of parts.slice(0, i).entries()) {
      const alike = part.label === other.label;
      const level = AXES.filter((k) => [part, other].every((box) => directionFrom(box, unit(k))[k] > 0.9999));
      if (alike || near(part.bounds, other.bounds, 0.05)) solver.proposeAlignment(i, j, [0], alike, level);
    }
  }
  const gaps = neighbours(parts).map(([i, j, k]): Sum => minus(low(j, k), high(i, k)));
  for (const [i, gap] of gaps.entries())
    for (const other of gaps.slice(0, i)) solver.propose(minus(gap, other), 0, 0.5);
  solver.settle();
  return solver;
}

export const angleStep = (swing: number): number => (Math.abs(swing) < 45 * DEGREE ? 1 : 5) * DEGREE;

function snapMotion({ joint, tilt }: LayoutPart, given: SketchPart): Motion {
  const { type, pivot, range } = joint;
  const axis = directionFrom({ tilt }, joint.axis);
  const step = type === 'prismatic' ? 0.0005 : type === 'screw' ? 90 * DEGREE : angleStep(range[1] - range[0]);
  const limit = (value: number): number =>
    Math.abs(value) < 0.08 * (range[1] - range[0]) ? 0 : step * Math.round(value / step);
  const [along, [low, high]] = [mainAxis(axis), range.map(limit)];
  return {
    type,
    pivot,
    axis: given.axis ?? rotate(tilt ?? noRotation(), unit(along, Math.sign(axis[along]))),
    range: given.range ?? [low, type === 'prismatic' ? Math.max(high, low + LEAST_TRAVEL) : high],
    pitch: given.pitch,
  };
}

export function snapLayout(rough: RoughLayout, given: SketchPart[]): Layout {
  const solver = solveBoxes(rough, given);
  const parts = rough.parts.map((part, i): LayoutPart => {
    const solved = solver.bounds(i);
    const bounds = boundsAround(given[i]?.position ?? centreOf(solved), given[i]?.size ?? sizeOf(solved));
    const pivot = given[i]?.pivot ?? add(part.joint.pivot, subtract(centreOf(bounds), centreOf(part.bounds)));
    return { ...part, bounds, joint: snapMotion({ ...part, joint: { ...part.joint, pivot } }, given[i] ?? {}) };
  });
  for (const part of parts) if (part.joint.type === 'screw') part.joint.pitch ??= pitchOf(part, parts[part.parent]);
  const shortfalls = neighbours(parts).map(([i, j, k]) => ({
    i,
    j,
    k,
    top: parts[i].bounds.high[k],
    bottom: parts[j].bounds.low[k],
  }));
  for (const { i, j, k, top, bottom } of shortfalls) {
    const [first, second] = [i, j].map((index) => Number(!given[index]?.position && !given[index]?.size));
    const each = Math.max(0, LEAST_GAP - (bottom - top)) / Math.max(first + second, 1);
    parts[i].bounds.high[k] = Math.min(parts[i].bounds.high[k], top - first * each);
    parts[j].bounds.low[k] = Math.max(parts[j].bounds.low[k], bottom + second * each);
  }
  return { category: rough.category, style: rough.style, imported: rough.imported, parts };
}
