// Settles each clash between two colliders by the cut that costs the least of what can be seen.
import type { Collider, Part } from '../asset/schema.ts';
import { near, unionOf, type Bounds } from '../geometry/bounds.ts';
import { within } from '../geometry/convex-distance.ts';
import { heightOver, samplesOn, type Polytope } from '../geometry/polytope.ts';
import { SurfaceIndex, trianglesOf } from '../geometry/surface-index.ts';
import { AXES, invert, transform, type Pose, type Vec3 } from '../geometry/vector.ts';
import { CLEARANCE, clashesOn, touch, type Clash, type Course } from './courses.ts';
import type { Draft } from './draft.ts';
import { pieceOf, type Piece } from './piece.ts';
import { colliderFor } from './primitives.ts';
import { obstaclesOf, subtract, type Obstacle } from './subtract.ts';

/** One part's colliders, and what carving has done to them. */
export interface Stock {
  colliders: Collider[];
  /** Visible surface that is left without a collider near it, in m². */
  bared: number;
  /** The parts that it gave way to, by index, and the deepest overlap with any. */
  rivals: number[];
  depth: number;
}

interface Cut {
  colliders: Collider[];
  /** Area times distance, in m³. */
  cost: number;
  bared: number;
}

/** One side of a clash: `victim` is cut, and `rival` takes `poses` in its frame. */
interface Side {
  part: number;
  victim: Piece;
  rival: Piece;
  poses: Pose[];
}

/** What one more collider costs, in cubed tolerances. */
const PIECE_COST = 40;
/** What it costs to leave a part floating, so that it needs a bridge. */
const UNSEATING_COST = 25 * PIECE_COST;
/** The weights of a surface that is always inside the other collider, and of one that follows no visual. */
const [HIDDEN, UNSEEN] = [0.15, 0.1];
/** Far above any real cost. */
const RUINOUS = 1e6;
const SAMPLES = 32;

const surfaces = new WeakMap<Part['visuals'], SurfaceIndex>();

function surfaceOf({ visuals }: Part): SurfaceIndex {
  const surface = surfaces.get(visuals) ?? new SurfaceIndex(visuals.flatMap(trianglesOf));
  surfaces.set(visuals, surface);
  return surface;
}

const boundsOf = (colliders: Collider[]): Bounds => unionOf(colliders.map((each) => pieceOf(each).bounds));

/** A cylinder that is cut square stays a cylinder. */
function colliderFrom(fragment: Polytope, { collider, shape }: Piece): Collider {
  const { geometry } = collider;
  if (geometry.kind === 'cylinder') {
    const back = invert(collider);
    const heights = fragment.points.map((point) => transform(back, point)[2]);
    const [low, high] = [Math.min(...heights), Math.max(...heights)];
    if (high - low - (geometry.length * fragment.volume) / shape.volume < CLEARANCE / 6) {
      const position = transform(collider, [0, 0, (low + high) / 2]);
      return { position, rotation: collider.rotation, geometry: { ...geometry, length: high - low } };
    }
  }
  return colliderFor(fragment, CLEARANCE / 6, false);
}

export class Carver {
  stocks: Stock[];
  private readonly draft: Draft;
  private readonly least: number;
  private readonly spans: Bounds[];

  /** Overlaps up to `least` deep are left as they are. */
  constructor(draft: Draft, least: number) {
    this.draft = draft;
    this.least = least;
    this.stocks = draft.asset.parts.map(({ colliders }) => ({ colliders, bared: 0, rivals: [], depth: 0 }));
    this.spans = this.stocks.map(({ colliders }) => boundsOf(colliders));
  }

  /** Only those that repair is allowed to settle. */
  clashes(courses: Course[], least = this.least): Clash[] {
    const { draft, stocks } = this;
    return courses
      .filter(({ mover, still }) => [mover, still].some((part) => draft.mayChange(draft.asset.parts[part])))
      .flatMap((course) => clashesOn(course, stocks[course.mover].colliders, stocks[course.still].colliders, least));
  }

  /** Replaces `stocks`, so that an earlier value can be put back. */
  async clear(courses: Course[]): Promise<void> {
    const bulk = ({ moving, standing }: Clash): number =>
      Math.min(pieceOf(moving).shape.area, pieceOf(standing).shape.area);
    const heirs = new Map<Collider, Collider[]>();
    const living = (collider: Collider): Collider[] => heirs.get(collider)?.flatMap(living) ?? [collider];
    // Fragments lie within their collider, so only pairs that clashed at the start can clash later.
    const settle = (course: Course, moving: Collider, standing: Collider): void => {
      for (const one of living(moving)) {
        for (const other of living(standing)) {
          if (heirs.has(one)) {
            for (const heir of living(one)) settle(course, heir, other);
            continue;
          }
          const clash = clashesOn(course, [one], [other], this.least).at(0);
          if (clash) heirs.set(...this.resolve(clash));
        }
      }
    };
    for (const { course, moving, standing } of this.clashes(courses).sort((a, b) => bulk(b) - bulk(a))) {
      settle(course, moving, standing);
      await this.draft.breathe();
    }
  }

  /** Returns the collider that gave way, and what is left of it. */
  private resolve({ course: { mover, still, poses, seat }, moving, standing, depth }: Clash): [Collider, Collider[]] {
    const sides: Side[] = [
      { part: still, victim: pieceOf(standing), rival: pieceOf(moving), poses },
      { part: mover, victim: pieceOf(moving), rival: pieceOf(standing), poses: poses.map(invert) },
    ];
    const isSeated = (side?: Side, cut?: Cut): boolean => {
      const [movers, standers] = [mover, still].map((part) =>
        cut && side?.part === part ? this.after(side, cut) : this.stocks[part].colliders,
      );
      return !!seat && touch(movers, seat, standers, this.draft.gap);
    };
    const seated = isSeated();
    const { side, cut } = sides
      .filter(({ part }) => this.draft.mayChange(this.draft.asset.parts[part]))
      .flatMap((side) => {
        const obstacles = obstaclesOf(side.rival, side.poses, side.victim);
        return [this.sliced(side, obstacles), ...this.slimmed(side, obstacles)].map((cut) => ({
          side,
          cut,
          cost:
            cut.cost +
            RUINOUS * this.shortfall(side, cut) +
            (this.draft.bridges.has(side.victim.collider) ? RUINOUS * this.draft.gap : 0) +
            (seated && !isSeated(side, cut) ? UNSEATING_COST * this.draft.tolerance ** 3 : 0),
        }));
      })
      .reduce((a, b) => (b.cost < a.cost ? b : a));
    const stock = this.stocks[side.part];
    this.stocks = this.stocks.with(side.part, {
      colliders: this.after(side, cut),
      bared: stock.bared + cut.bared,
      rivals: [...new Set([...stock.rivals, side.part === mover ? still : mover])],
      depth: Math.max(stock.depth, depth),
    });
    return [side.victim.collider, cut.colliders];
  }

  private after({ part, victim }: Side, cut: Cut): Collider[] {
    return this.stocks[part].colliders.flatMap((each) => (each === victim.collider ? cut.colliders : [each]));
  }

  /** By how much more than is allowed a cut would shrink the span of its part's colliders. */
  private shortfall(side: Side, cut: Cut): number {
    const colliders = this.after(side, cut);
    if (!colliders.length) return this.draft.size;
    const before = this.spans[side.part];
    const excess = ({ low, high }: Bounds): number =>
      Math.max(
        0,
        ...AXES.map((k) => Math.max(low[k] - before.low[k], before.high[k] - high[k]) - 0.6 * this.draft.slack),
      );
    return excess(boundsOf(colliders)) - excess(boundsOf(this.stocks[side.part].colliders));
  }

  private harmAt(distance: number): number {
    const { tolerance } = this.draft;
    return distance < tolerance ? Math.max(distance, 0) ** 2 / tolerance : Math.min(distance, 10 * tolerance);
  }

  /** Points on some lost shapes, each with the area that it stands for and its distance from the part's other colliders. */
  private witnesses(
    { part, victim, rival, poses }: Side,
    lost: Polytope[],
  ): { point: Vec3; area: number; gap: number }[] {
    const { tolerance, asset } = this.draft;
    const views = [0, 0.5, 1].map((share) => invert(poses[Math.round(share * (poses.length - 1))]));
    return lost.flatMap((shape) => {
      const siblings = this.stocks[part].colliders
        .map(pieceOf)
        .filter((other) => other !== victim && near(other.bounds, shape.bounds, tolerance));
      return samplesOn(shape.triangles, SAMPLES).map((point) => {
        const hidden = views.every((view) => heightOver(rival.shape, transform(view, point)) < 0);
        const seen =
          !asset.parts[part].visuals.length ||
          surfaceOf(asset.parts[part]).distance(point, tolerance / 2, tolerance) <= tolerance;
        const area = (shape.area / SAMPLES) * (hidden ? HIDDEN : 1) * (seen ? 1 : UNSEEN);
        return { point, area, gap: Math.min(...siblings.map((other) => heightOver(other.shape, point))) };
      });
    });
  }

  private sliced(side: Side, obstacles: Obstacle[]): Cut {
    const { tolerance } = this.draft;
    const pieceCost = PIECE_COST * tolerance ** 3;
    const { kept, lost } = subtract(side.victim.shape, obstacles, 2 * tolerance);
    const lossOf = (shapes: Polytope[], left: Polytope[]): Omit<Cut, 'colliders'> => {
      let [cost, bared] = [0, 0];
      for (const { point, area, gap } of this.witnesses(side, shapes)) {
        const distance = Math.min(gap, ...left.map((shape) => heightOver(shape, point)));
        cost += area * this.harmAt(distance);
        if (distance > 2 * tolerance) bared += area;
      }
      return { cost, bared };
    };
    // Crumbs that would not be missed go too.
    for (const crumb of kept.toSorted((a, b) => a.area - b.area).slice(0, -1)) {
      const others = kept.filter((shape) => shape !== crumb);
      if (lossOf([crumb], others).cost < pieceCost) lost.push(...kept.splice(kept.indexOf(crumb), 1));
    }
    const { cost, bared } = lossOf(lost, kept);
    const colliders = kept.map((fragment) => colliderFrom(fragment, side.victim));
    return { colliders, cost: cost + pieceCost * Math.max(kept.length - 1, 0), bared };
  }

  /** A round collider in a tight bore is best made thinner. */
  private slimmed({ victim }: Side, obstacles: Obstacle[]): Cut[] {
    const { geometry } = victim.collider;
    if (!('radius' in geometry)) return [];
    const withRadius = (radius: number): Collider => ({ ...victim.collider, geometry: { ...geometry, radius } });
    const isClear = (radius: number): boolean => {
      const { support } = pieceOf(withRadius(radius));
      return !obstacles.some((obstacle) => within(support, obstacle.support, CLEARANCE));
    };
    let [clear, blocked] = [Math.max(geometry.radius / 2, geometry.radius - 2 * this.draft.tolerance), geometry.radius];
    if (!isClear(clear)) return [];
    while (blocked - clear > CLEARANCE / 3) {
      const middle = (clear + blocked) / 2;
      if (isClear(middle)) clear = middle;
      else blocked = middle;
    }
    return [
      {
        colliders: [withRadius(clear)],
        cost: 0.5 * victim.shape.area * this.harmAt(geometry.radius - clear),
        bared: 0,
      },
    ];
  }
}
