// Builds a rigged character from tubes, which overlap as the pieces of real models do.
import { add, cross, dot, normalize, scale, subtract, type Vec3 } from '../../../app/geometry/vector.ts';
import type { SkeletonJoint } from '../../../app/rigs/skeleton/skeleton.ts';
import type { Character } from './character.ts';

export interface Station {
  position: Vec3;
  radius: number;
}

export interface Tube {
  /** A joint at each but the last, which is the tip. */
  stations: Station[];
  /** The joint that it hangs from, or -1. */
  parent: number;
  /** Its thickness along `thin`, as a share of its width. */
  flatness?: number;
  thin?: Vec3;
  /** It has no joints of its own, like a horn. */
  rigid?: boolean;
}

export class Figure {
  readonly joints: SkeletonJoint[];
  private readonly positions: number[];
  private readonly indices: number[];
  private readonly bones: number[];
  private readonly weights: number[];

  /** `sides` go round each tube, and `rings` along each bone. */
  constructor(
    private readonly sides: number,
    private readonly rings: number,
    start?: Character,
  ) {
    this.joints = start?.joints.map((joint) => ({ ...joint })) ?? [];
    this.positions = Array.from(start?.positions ?? []);
    this.indices = Array.from(start?.indices ?? []);
    this.bones = Array.from(start?.bones ?? []);
    this.weights = Array.from(start?.weights ?? []);
  }

  /** Gives the joint of each station but the last. */
  add({ stations, parent, flatness = 1, thin = [1, 0.01, 0.02], rigid }: Tube): number[] {
    const last = stations.length - 1;
    const joints = stations.slice(0, last).map(({ position }, at) => {
      if (rigid) return parent;
      const tip = at === last - 1 ? stations[last].position : undefined;
      return this.joints.push({ position, parent: at ? this.joints.length - 1 : parent, tip }) - 1;
    });
    if (!rigid && parent >= 0) delete this.joints[parent].tip;

    const headings = stations.map((_, at) =>
      normalize(subtract(stations[Math.min(at + 1, last)].position, stations[Math.max(at - 1, 0)].position)),
    );
    const [first, { sides }] = [this.positions.length / 3, this];
    let across = thin;
    const ring = (place: number, lift: number, share: number): void => {
      const from = Math.min(Math.floor(place), last - 1);
      const t = place - from;
      const mix = (a: Vec3, b: Vec3): Vec3 => add(scale(a, 1 - t), scale(b, t));
      const heading = normalize(mix(headings[from], headings[from + 1]));
      const radius = stations[from].radius + (stations[from + 1].radius - stations[from].radius) * t * t * (3 - 2 * t);
      const centre = add(mix(stations[from].position, stations[from + 1].position), scale(heading, lift * radius));
      across = normalize(subtract(across, scale(heading, dot(across, heading))));
      const other = cross(heading, across);
      const [neighbour, blend] = [joints[from + (t < 0.5 ? -1 : 1)] ?? joints[from], Math.abs(t - 0.5)];
      for (let side = 0; side < sides; side++) {
        const angle = (2 * Math.PI * (side + 0.5)) / sides;
        const out = add(scale(across, flatness * Math.cos(angle)), scale(other, Math.sin(angle)));
        this.positions.push(...add(centre, scale(out, share * radius)));
        this.bones.push(joints[from], neighbour, 0, 0);
        this.weights.push(1 - blend, blend, 0, 0);
      }
    };
    ring(0, -0.8, 0);
    ring(0, -0.55, 0.7);
    for (let step = 0; step <= last * this.rings; step++) ring(step / this.rings, 0, 1);
    ring(last, 0.55, 0.7);
    ring(last, 0.8, 0);
    for (let row = first; row < this.positions.length / 3 - sides; row += sides)
      for (let side = 0; side < sides; side++) {
        const [a, b] = [row + side, row + ((side + 1) % sides)];
        this.indices.push(a, b, b + sides, a, b + sides, a + sides);
      }
    return joints;
  }

  /** Adds a tube and its mirror image across X = 0. */
  addPair(tube: Tube): void {
    const mirrored = ([x, y, z]: Vec3): Vec3 => [-x, y, z];
    this.add(tube);
    this.add({
      ...tube,
      stations: tube.stations.map(({ position, radius }) => ({ position: mirrored(position), radius })),
      thin: tube.thin && mirrored(tube.thin),
    });
  }

  character(): Character {
    return {
      positions: Float32Array.from(this.positions),
      indices: Uint32Array.from(this.indices),
      joints: this.joints,
      bones: Uint16Array.from(this.bones),
      weights: Float32Array.from(this.weights),
    };
  }
}
