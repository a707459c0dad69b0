// Reads the visuals, materials and collisions of URDF links, in each link's frame.
import { DEFAULT_DENSITY } from '../asset/mass.ts';
import type { Collider, Material, Visual } from '../asset/schema.ts';
import { drawnShapeOf } from '../geometry/collider-shape.ts';
import { pointsOf } from '../geometry/creased-mesh.ts';
import { hullOf } from '../geometry/hull.ts';
import { clamp, transform, vec3, type Pose, type Vec3 } from '../geometry/vector.ts';
import type { MeshLibrary, Surface } from './mesh-library.ts';
import { indexedMesh, PLAIN_FINISH, type Finish } from './mesh-reader.ts';
import { uniqueNames } from './names.ts';
import { rotationOfRpy } from './rpy.ts';
import type { XmlNode } from './xml-reader.ts';

type Shape =
  | Exclude<Collider['geometry'], { kind: 'hull' }>
  | { kind: 'capsule'; radius: number; length: number }
  | { kind: 'mesh'; surfaces: Surface[]; scale: Vec3 };

export function originOf(node: XmlNode): Pose {
  const origin = node.child('origin');
  return { position: origin?.vector('xyz') ?? [0, 0, 0], rotation: rotationOfRpy(origin?.vector('rpy') ?? [0, 0, 0]) };
}

export class ShapeReader {
  /** Those that visuals have used so far. */
  readonly materials: Material[] = [];
  private readonly names = new Map<string, string>();
  private readonly uniqueName = uniqueNames();
  private readonly definitions = new Map<string | undefined, XmlNode>();
  private readonly meshes: MeshLibrary;
  private readonly warn: (message: string) => void;

  constructor(robot: XmlNode, meshes: MeshLibrary, warn: (message: string) => void) {
    this.meshes = meshes;
    this.warn = warn;
    // A material that one visual defines may be used by name in any other.
    const visuals = robot.children('link').flatMap((link) => link.children('visual'));
    for (const node of [robot, ...visuals].flatMap((holder) => holder.children('material'))) {
      const name = node.text('name');
      if (name && node.child('color') && !this.definitions.has(name)) this.definitions.set(name, node);
      const texture = node.child('texture')?.text('filename');
      if (texture) warn(`The texture ${texture} was left out.`);
    }
  }

  async visualsOf(node: XmlNode): Promise<Visual[]> {
    const shape = await this.shapeOf(node);
    const visual = (geometry: Visual['geometry'], own?: Surface['material']): Visual => ({
      ...originOf(node),
      geometry,
      material: this.materialOf(node.child('material'), own),
    });
    if (!shape) return [];
    if (shape.kind === 'mesh') {
      return shape.surfaces.map(({ corners, material }) =>
        visual({ kind: 'mesh', ...indexedMesh(corners, shape.scale) }, material),
      );
    }
    if (shape.kind !== 'capsule') return [visual(drawnShapeOf(shape))];
    const width = 2 * shape.radius;
    return [visual({ kind: 'cylinder', size: [width, width, shape.length + width], bevel: shape.radius, taper: 1 })];
  }

  async collidersOf(node: XmlNode): Promise<Collider[]> {
    const [shape, pose] = [await this.shapeOf(node), originOf(node)];
    if (!shape) return [];
    if (shape.kind === 'mesh') {
      const cloud = shape.surfaces.flatMap(({ corners }) => pointsOf(indexedMesh(corners, shape.scale).positions));
      return cloud.length ? [{ ...pose, geometry: { kind: 'hull', points: hullOf(cloud).points } }] : [];
    }
    if (shape.kind !== 'capsule') return [{ ...pose, geometry: shape }];
    const { radius, length } = shape;
    const end = (z: number): Collider => ({
      ...pose,
      position: transform(pose, [0, 0, z]),
      geometry: { kind: 'sphere', radius },
    });
    return [{ ...pose, geometry: { kind: 'cylinder', radius, length } }, end(length / 2), end(-length / 2)];
  }

  private async shapeOf(holder: XmlNode): Promise<Shape | undefined> {
    const node = holder.child('geometry')?.children()[0];
    const leaveOut = (what: string): undefined => void this.warn(`A <${holder.tag}> ${what} was left out.`);
    const sized = (shape: Shape, sizes: number[]): Shape | undefined =>
      sizes.every((size) => size > 0) ? shape : leaveOut(`whose ${shape.kind} has no volume`);
    if (!node) return leaveOut('without geometry');
    const needed = (attribute: string): number => node.number(attribute) ?? node.lacks(attribute);
    switch (node.tag) {
      case 'box': {
        const size = node.vector('size') ?? node.lacks('size');
        return sized({ kind: 'box', size }, size);
      }
      case 'sphere':
        return sized({ kind: 'sphere', radius: needed('radius') }, [needed('radius')]);
      case 'cylinder':
      case 'capsule': {
        const [radius, length] = [needed('radius'), needed('length')];
        return sized({ kind: node.tag, radius, length }, [radius, length]);
      }
      case 'mesh': {
        const factors = node.numbers('scale', 3, 1) ?? [1];
        const scale = vec3((k) => factors[k % factors.length]);
        const surfaces = await this.meshes.surfacesOf(node.text('filename') ?? node.lacks('filename'));
        return sized({ kind: 'mesh', surfaces, scale }, scale.map(Math.abs));
      }
      default:
        return leaveOut(`with the unknown shape <${node.tag}>`);
    }
  }

  /** The colour is the URDF's if it gives one, and the rest of the finish is the mesh's own. */
  private materialOf(node: XmlNode | undefined, own: Surface['material']): string {
    const stated = node?.text('name');
    const rgba = (node?.child('color') ?? this.definitions.get(stated)?.child('color'))?.numbers('rgba', 4, 3);
    const base = own?.finish ?? PLAIN_FINISH;
    if (rgba?.some((value) => value < 0 || value > 1))
      this.warn(`The colour ${rgba.join(' ')} was clipped to between 0 and 1.`);
    const finish: Finish = rgba
      ? { ...base, color: vec3((k) => clamp(rgba[k], 0, 1)), opacity: clamp(rgba[3] ?? 1, 0, 1) }
      : base;
    const wanted = (rgba ? stated : own?.name) || stated || 'material';
    const key = JSON.stringify([wanted, finish]);
    let name = this.names.get(key);
    if (name === undefined) {
      this.names.set(key, (name = this.uniqueName(wanted)));
      this.materials.push({ name, ...finish, color: [...finish.color], density: DEFAULT_DENSITY });
    }
    return name;
  }
}
