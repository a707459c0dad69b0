// Convex decomposition: each shell is cut until its pieces keep to it, and pieces are then joined wherever they can be.
import { boundsOfPoints, centreOf, near, sizeOf } from '../geometry/bounds.ts';
import {
  between,
  heightAbove,
  heightOver,
  meanOf,
  polytopeOf,
  sectionOf,
  type Polytope,
  type Triangle,
} from '../geometry/polytope.ts';
import { add, clamp, scale, type Vec3 } from '../geometry/vector.ts';
import { Matter, type Stray } from './matter.ts';
import { shellsOf, type Shell } from './shells.ts';
import { bestCut, cornersIn, divide } from './split.ts';

type Breathe = () => Promise<void>;

/** Cuts of one watertight shell, and of all the open ones together. */
const [MOST_CUTS, MOST_OPEN_CUTS] = [48, 120];
/** Beyond these counts, shells are no longer taken one by one. */
const [MOST_CLOSED, MOST_OPEN] = [120, 400];
/** With more pieces than these, a watertight shell, and the open ones, are joined more loosely. */
const [MANY_PIECES, MOST_OPEN_PIECES] = [16, 120];
const MOST_CORNERS = 96;

interface Cell {
  triangles: Triangle[];
  /** Corners inside the matter, which keep thick solids from coming out hollow. */
  core: Vec3[];
  hull: Polytope;
  stray?: Stray;
}

const hullWithin = (points: Vec3[], tolerance: number): Polytope => polytopeOf(points, tolerance / 12, MOST_CORNERS);
const extentOf = (triangles: Triangle[]): number => Math.max(...sizeOf(boundsOfPoints(triangles.flat())));

async function cutUp(starts: Triangle[][], matter: Matter, tolerance: number, breathe: Breathe): Promise<Polytope[]> {
  const cellOf = (triangles: Triangle[], core: Vec3[] = []): Cell => {
    const hull = hullWithin([...cornersIn(triangles), ...core], tolerance);
    return { triangles, core, hull, stray: matter.worstStray(hull, tolerance) };
  };
  const urgency = ({ stray, hull }: Cell): number => (stray ? stray.gap * Math.sqrt(hull.area) : 0);
  const cells: Cell[] = [];
  for (const triangles of starts) {
    cells.push(cellOf(triangles));
    await breathe();
  }
  for (let cuts = 0; cuts < (matter.closed ? MOST_CUTS : MOST_OPEN_CUTS); cuts++) {
    const cell = cells.reduce((a, b) => (urgency(b) > urgency(a) ? b : a));
    if (!cell.stray) break;
    const plane = bestCut(cell.triangles, cell.hull, cell.stray, matter, tolerance);
    const [back, front, flush] = divide(cell.triangles, plane);
    // A face in the plane goes with the matter that it bounds. An open one stands alone, until pieces are joined.
    for (const triangle of matter.closed ? flush.splice(0) : [])
      (matter.holds(add(meanOf(triangle), scale(plane.normal, 1e-4))) ? front : back).push(triangle);
    if ([back, front, flush].filter((side) => side.length).length < 2) {
      cell.stray = undefined;
      continue;
    }
    const deep = (point: Vec3): boolean => matter.surface.distance(point, tolerance) > tolerance && matter.holds(point);
    const seam = matter.closed ? sectionOf(cell.hull, plane).filter(deep) : [];
    const coreOn = (sign: number): Vec3[] => [...seam, ...cell.core.filter((p) => sign * heightAbove(plane, p) >= 0)];
    const children = [back, front, flush].flatMap((side, i) =>
      side.length ? [cellOf(side, i < 2 ? coreOn(2 * i - 1) : [])] : [],
    );
    cells.splice(cells.indexOf(cell), 1, ...children);
    await breathe();
  }
  return cells.map(({ hull }) => hull);
}

function swallows(big: Polytope, small: Polytope, tolerance: number): boolean {
  return near(big.bounds, small.bounds, tolerance) && small.points.every((p) => heightOver(big, p) < tolerance / 8);
}

/** The largest piece takes in its neighbours for as long as it keeps to the matter; then the next. */
async function joined(pieces: Polytope[], matter: Matter, tolerance: number, breathe: Breathe): Promise<Polytope[]> {
  const waiting = pieces.toSorted((a, b) => b.area - a.area);
  const done: Polytope[] = [];
  for (let piece = waiting.shift(); piece; piece = waiting.shift()) {
    const refused = new Set<Polytope>();
    for (let i = 0; i < waiting.length; i++) {
      const other = waiting[i];
      if (refused.has(other) || !near(piece.bounds, other.bounds, tolerance)) continue;
      refused.add(other);
      if (!swallows(piece, other, tolerance)) {
        if (matter.gapAt(between(centreOf(piece.bounds), meanOf(other.points), 0.5), 2 * tolerance)) continue;
        const union = hullWithin([...piece.points, ...other.points], tolerance);
        if (!matter.fits(union, tolerance)) continue;
        piece = union;
      }
      waiting.splice(i, 1);
      i = -1;
    }
    done.push(piece);
    await breathe();
  }
  return done;
}

async function piecesOfClosed({ triangles }: Shell, most: number, breathe: Breathe): Promise<Polytope[]> {
  // A small thing is held to a finer standard than the object that it is on.
  const tolerance = clamp(0.05 * extentOf(triangles), 0.7 * most, most);
  const matter = new Matter(triangles, true);
  const pieces = await joined(await cutUp([triangles], matter, tolerance, breathe), matter, tolerance, breathe);
  return pieces.length > MANY_PIECES ? joined(pieces, matter, 1.5 * most, breathe) : pieces;
}

async function piecesOfOpen(shells: Shell[], tolerance: number, breathe: Breathe): Promise<Polytope[]> {
  if (!shells.length) return [];
  const all = shells.flatMap(({ triangles }) => triangles);
  const matter = new Matter(all, false);
  const starts = shells.length > MOST_OPEN ? [all] : shells.map(({ triangles }) => triangles);
  let pieces = await cutUp(starts, matter, tolerance, breathe);
  for (const looseness of [1, 2, 4]) {
    if (looseness === 1 || pieces.length > MOST_OPEN_PIECES)
      pieces = await joined(pieces, matter, looseness * tolerance, breathe);
  }
  return pieces;
}

/** Convex pieces that cover some meshes and, where their number allows, stray no more than `tolerance` from them. */
export async function decompose(meshes: Triangle[][], tolerance: number, breathe: Breathe): Promise<Polytope[]> {
  // One surface often comes as several meshes, a material each, so what is open is welded again.
  const own = meshes.flatMap(shellsOf);
  const rewelded = shellsOf(own.flatMap(({ closed, triangles }) => (closed ? [] : triangles)));
  const closed = [...own, ...rewelded]
    .filter((shell) => shell.closed)
    .map((shell) => ({ ...shell, extent: extentOf(shell.triangles) }))
    .sort((a, b) => b.extent - a.extent);
  const open = [...rewelded.filter((shell) => !shell.closed), ...closed.splice(MOST_CLOSED)];
  const pieces = await piecesOfOpen(open, tolerance, breathe);
  for (const shell of closed) pieces.push(...(await piecesOfClosed(shell, tolerance, breathe)));
  pieces.sort((a, b) => b.volume - a.volume);
  return pieces.filter((piece, i) => !pieces.slice(0, i).some((big) => swallows(big, piece, tolerance)));
}
