// A procedural coronary artery, in millimetres. Its ranges take in those of the NARCO pullback (the model card has both).
import { clamp, DEGREE } from '../../../app/geometry/vector.ts';
import { Random } from '../../../app/random.ts';
import { LENGTH, MM, placeOf, SLICES, vesselVolume } from '../../../app/vessels/grid.ts';
import type { LabelVolume } from '../../../app/asset/volume-schema.ts';
import { BRANCH_RANGES, type Branch, type Skeleton } from '../../../app/vessels/request.ts';
import { drawSlices, THINNEST_WALL, type Deposit, type Outline, type SlicePlan, type Tube } from './draw-slices.ts';

/** No dataset reaches this seed. */
export const FIRST_UNSEEN_SEED = 1_000_000_000;

const SPAN = LENGTH / MM;

interface Lesion {
  middle: number;
  /** From the middle to the healthy vessel, upstream and downstream. */
  reach: [number, number];
  /** Of `reach`, the share that stays at its narrowest. */
  plateau: number;
  /** The share of the lumen's area that is lost. */
  stenosis: number;
  /** The outer area, against that of the healthy vessel. */
  remodelling: number;
}

export interface Artery {
  branches: Branch[];
  /** At a distance from the inlet. */
  plan(z: number): SlicePlan;
}

const smoothStep = (t: number): number => (t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t));

/** A smooth random curve that stays within ±`height`. */
function ripple(random: Random, height: number, shortest: number, longest: number): (z: number) => number {
  const waves = [0.6, 0.4].map((share) => ({
    height: height * share * random.between(0.2, 1),
    rate: (2 * Math.PI) / random.between(shortest, longest),
    phase: random.between(0, 2 * Math.PI),
  }));
  return (z) => waves.reduce((sum, wave) => sum + wave.height * Math.sin(wave.rate * z + wave.phase), 0);
}

function drawLesion(random: Random, middle: number): Lesion {
  const reach = random.between(3, 10);
  const stenosis = random.chance(0.7) ? random.between(0.45, 0.93) : random.between(0.1, 0.5);
  return {
    middle,
    reach: [reach * random.between(0.7, 1.3), reach * random.between(0.7, 1.3)],
    plateau: random.between(0, 0.45),
    stenosis,
    remodelling: random.between(0.78, 1.45),
  };
}

function severity({ middle, reach, plateau }: Lesion, z: number): number {
  return smoothStep((1 - Math.abs(z - middle) / reach[z < middle ? 0 : 1]) / (1 - plateau));
}

function drawBranches(random: Random, radius: number): Branch[] {
  const count = random.weighted([0.3, 0.42, 0.28]);
  const first = random.between(0, 2 * Math.PI);
  const [smallest, largest] = BRANCH_RANGES.radius;
  return Array.from({ length: count }, (_, index) => ({
    at: random.between(...BRANCH_RANGES.at),
    direction: first + index * random.between(0.3 * Math.PI, 1.7 * Math.PI),
    angle: random.between(...BRANCH_RANGES.angle),
    radius: random.between(smallest, Math.min(largest, 0.66 * radius * MM)),
  })).sort((a, b) => a.at - b.at);
}

function drawDeposits(random: Random, lesions: Lesion[], thickSide: (z: number) => number): ((z: number) => Deposit)[] {
  return lesions.flatMap(({ middle, reach }) =>
    Array.from({ length: random.weighted([0.22, 0.45, 0.25, 0.08]) }, (_, index) => {
      const centre = middle + random.between(-reach[0], reach[1]) * (index ? 0.6 : 0.3);
      const heavy = !index && random.chance(0.55);
      const halfLength = heavy ? random.between(2.5, 7) : random.between(0.9, 3.5);
      const halfArc = (heavy ? random.between(70, 260) : random.between(20, 80)) * DEGREE;
      const [bearing, twist] = [thickSide(centre) + random.normal() * (index ? 1.4 : 0.4), random.normal() * 0.06];
      const [fill, depth] = [heavy ? random.between(0.75, 1.15) : random.between(0.5, 1), random.next() ** 2];
      const [uneven, bluntness] = [ripple(random, 0.2, 3, 8), random.between(1.6, 3.5)];
      return (z) => {
        const size = Math.max(0, 1 - (Math.abs(z - centre) / halfLength) ** bluntness);
        return {
          bearing: bearing + twist * (z - centre),
          halfArc: halfArc * size ** 0.7 * (1 + uneven(z)),
          fill: Math.min(1, fill * size ** 0.3),
          depth,
        };
      };
    }),
  );
}

export function drawArtery(seed: number): Artery {
  const random = new Random(seed, 1);
  const inletRadius = Math.sqrt(random.between(4.2, 11.5) / Math.PI);
  const taper = random.between(-0.03, 0.1);
  const branches = drawBranches(random, inletRadius);
  const places = [[], [random.between(0.2, 0.8)], [random.between(0.08, 0.42), random.between(0.58, 0.92)]];
  const lesions = places[random.weighted([0.1, 0.65, 0.25])].map((at) => drawLesion(random, at * SPAN));
  const healthyWall = random.between(THINNEST_WALL, 0.32);
  const diffuse = random.chance(0.4) ? random.between(0, 0.45) : 0;
  const [pathX, pathY] = [0, 1].map(() => ripple(random, 1.1, 17, 55));
  const [calibre, burden] = [ripple(random, 0.05, 6, 20), ripple(random, 0.7, 10, 30)];
  const [side, turning] = [random.between(0, 2 * Math.PI), ripple(random, 1.5, 25, 60)];
  const thickSide = (z: number): number => side + turning(z);
  const [eccentricity, swaying] = [random.between(0.1, 0.95), ripple(random, 0.35, 12, 30)];
  const harmonics = (heights: number[]): ((z: number) => number)[] =>
    heights.flatMap((height) => [0, 1].map(() => ripple(random, height, 9, 40)));
  const [lumenShape, outerShape] = [harmonics([0.085, 0.02]), harmonics([0.045, 0.012])];
  const deposits = drawDeposits(random, lesions, thickSide);

  function outlines(z: number): { lumen: Outline; outer: Outline } {
    // Murray's law: the cubes of the radii add up at a fork.
    const cube = branches.reduce(
      (left, { at, radius }) => left - (radius / MM) ** 3 * smoothStep((z - at * SPAN) / 4),
      inletRadius ** 3,
    );
    const healthy = Math.cbrt(cube) * (1 - (taper * z) / SPAN);
    let [open, grown] = [1, 1];
    for (const lesion of lesions) {
      open = Math.min(open, 1 - lesion.stenosis * severity(lesion, z));
      grown *= 1 + (lesion.remodelling - 1) * severity(lesion, z);
    }
    const radius = Math.max(0.36, healthy * Math.sqrt(open) * (1 + calibre(z)));
    const outside = (healthy + healthyWall + diffuse * (1 + burden(z))) * Math.sqrt(grown);
    const outerRadius = clamp(outside, radius + healthyWall, 2.65);
    const shift = Math.max(0, outerRadius - radius - healthyWall) * clamp(eccentricity + swaying(z), 0, 1);
    const [shiftX, shiftY] = [shift * Math.cos(thickSide(z)), shift * Math.sin(thickSide(z))];
    const shape = lumenShape.map((curve) => curve(z));
    // A thin wall follows the lumen's shape, and a thick one has its own.
    const own = smoothStep((outerRadius - radius - healthyWall) / 0.5);
    return {
      lumen: { x: pathX(z) - 0.6 * shiftX, y: pathY(z) - 0.6 * shiftY, radius, shape },
      outer: {
        x: pathX(z) + 0.4 * shiftX,
        y: pathY(z) + 0.4 * shiftY,
        radius: outerRadius,
        shape: outerShape.map((curve, i) => own * curve(z) + ((1 - own) * shape[i] * radius) / outerRadius),
      },
    };
  }

  const tubes = branches.map(({ at, direction, angle, radius }): Tube => {
    const { x, y, radius: room } = outlines(at * SPAN).lumen;
    return {
      start: [x, y, at * SPAN],
      axis: [Math.sin(angle) * Math.cos(direction), Math.sin(angle) * Math.sin(direction), Math.cos(angle)],
      radius: radius / MM,
      rootRadius: Math.min(1.15 * (radius / MM), 0.8 * room),
      wall: Math.max(healthyWall, 0.25),
    };
  });
  return { branches, plan: (z) => ({ z, ...outlines(z), deposits: deposits.map((at) => at(z)), tubes }) };
}

export function teacherVessel(seed: number): { volume: LabelVolume; skeleton: Skeleton } {
  const { branches, plan } = drawArtery(seed);
  const plans = Array.from({ length: SLICES }, (_, slice) => plan(placeOf(slice, SLICES) * SPAN));
  const centreline = plans.map(({ z, lumen }) => ({ at: z / SPAN, x: lumen.x * MM, y: lumen.y * MM }));
  return { volume: vesselVolume(drawSlices(plans)), skeleton: { centreline, branches } };
}
