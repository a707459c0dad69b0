// Reads the visuals, materials and collisions of URDF links, in each link's frame.
import { Matrix4 } from 'three';
import type { Collider } from '../asset/schema.ts';
import { boundsOfPoints, type Bounds } from '../geometry/bounds.ts';
import { drawnShapeOf } from '../geometry/collider-shape.ts';
import { outermost } from '../geometry/oriented-box.ts';
import { surfacePoints } from '../geometry/solid-mesh.ts';
import { clamp, length, subtract, transform, vec3, type Pose } from '../geometry/vector.ts';
import { addCollisionMesh, type Body } from './bodies.ts';
import { hullOfMesh } from './collision-mesh.ts';
import { extensionOf } from './import-options.ts';
import { MeshLibrary } from './mesh-library.ts';
import { Palette } from './palette.ts';
import type { Reading, Warn } from './reading.ts';
import { rotationOfRpy } from './rpy.ts';
import { joined, joinedByFinish, PLAIN_FINISH, transformed, type Finish, type Surface } from './surface.ts';
import type { XmlNode } from './xml-reader.ts';

type Primitive = Exclude<Collider['geometry'], { kind: 'hull' }>;
type Shape =
  | Primitive
  | { kind: 'ellipsoid'; size: [number, number, number] }
  /** `coloured`: the file's own materials come before the URDF's colour. */
  | { kind: 'mesh'; surfaces: Pick<Surface, 'mesh' | 'finish'>[]; coloured: boolean };

export function originOf(node: XmlNode): Pose {
  const origin = node.child('origin');
  return { position: origin?.vector('xyz') ?? [0, 0, 0], rotation: rotationOfRpy(origin?.vector('rpy') ?? [0, 0, 0]) };
}

const isGltf = (mesh: XmlNode): boolean => ['glb', 'gltf'].includes(extensionOf(mesh.text('filename') ?? ''));

/** URDF has no capsule, so one is written as a cylinder and then a sphere on each end. */
function withCapsules(colliders: Collider[]): Collider[] {
  const result: Collider[] = [];
  for (let i = 0; i < colliders.length; i++) {
    const [collider, shape] = [colliders[i], colliders[i].geometry];
    const capped =
      shape.kind === 'cylinder' &&
      [-0.5, 0.5].every((end, k) => {
        const cap = colliders.at(i + 1 + k);
        if (cap?.geometry.kind !== 'sphere' || cap.geometry.radius !== shape.radius) return false;
        return length(subtract(cap.position, transform(collider, [0, 0, end * shape.length]))) < 1e-6;
      });
    result.push(capped ? { ...collider, geometry: { ...shape, kind: 'capsule' } } : collider);
    if (capped) i += 2;
  }
  return result;
}

export class ShapeReader {
  readonly palette = new Palette();
  private readonly definitions = new Map<string | undefined, XmlNode>();
  private readonly robot: XmlNode;
  private readonly library: MeshLibrary;
  private readonly warn: Warn;
  private turnsGltf = false;

  constructor(robot: XmlNode, reading: Reading) {
    this.robot = robot;
    this.library = new MeshLibrary(reading);
    this.warn = reading.warn;
    // A material that one visual defines may be used by name in any other.
    const visuals = robot.children('link').flatMap((link) => link.children('visual'));
    for (const node of [robot, ...visuals].flatMap((holder) => holder.children('material'))) {
      const name = node.text('name');
      if (name && node.nodes.length && !this.definitions.has(name)) this.definitions.set(name, node);
    }
  }

  /** Some programs turn a URDF's glTF meshes from Y up to Z up and others do not. The colliders show which was meant. */
  async chooseGltfAxes(): Promise<void> {
    const links = this.robot.children('link').filter((link) => link.descendants('mesh').some(isGltf));
    if (!links.length) return;
    const misfits = [0, 0];
    for (const way of [0, 1]) {
      this.turnsGltf = !!way;
      for (const link of links) {
        const [seen, solid] = [
          await this.boundsOf(link.children('visual')),
          await this.boundsOf(link.children('collision')),
        ];
        if (seen && solid)
          misfits[way] += length(subtract(seen.low, solid.low)) + length(subtract(seen.high, solid.high));
      }
    }
    const undecided = Math.abs(misfits[0] - misfits[1]) <= 0.1 * Math.max(...misfits) + 1e-6;
    this.turnsGltf = undecided ? this.robot.attributes.has('xmlns:drake') : misfits[1] < misfits[0];
  }

  async addTo(body: Body, link: XmlNode): Promise<void> {
    for (const node of link.children('visual')) {
      const [shape, pose] = [await this.shapeOf(node), originOf(node)];
      if (shape?.kind === 'mesh') {
        for (const { mesh, finish } of shape.surfaces) {
          this.library.count(mesh, this.robot.place.file);
          const own = (shape.coloured && finish) || mesh.colors;
          body.visuals.push(
            this.palette.visual(pose, mesh, own ? finish : await this.finishOf(node, finish, !!mesh.uvs)),
          );
        }
      } else if (shape) {
        const drawn = shape.kind === 'ellipsoid' ? shape : drawnShapeOf(shape);
        body.visuals.push(this.palette.visual(pose, drawn, await this.finishOf(node, undefined, false)));
      }
    }
    for (const node of link.children('collision')) {
      const [shape, pose] = [await this.shapeOf(node), originOf(node)];
      if (shape?.kind === 'mesh') {
        const mesh = joined(shape.surfaces.map((surface) => surface.mesh));
        this.library.count(mesh, this.robot.place.file);
        addCollisionMesh(body, pose, mesh, hullOfMesh(mesh));
      } else if (shape?.kind === 'ellipsoid')
        body.colliders.push({ ...pose, geometry: { kind: 'hull', points: outermost(surfacePoints(shape)) } });
      else if (shape) body.colliders.push({ ...pose, geometry: shape });
    }
    body.colliders = withCapsules(body.colliders);
  }

  private async boundsOf(holders: XmlNode[]): Promise<Bounds | undefined> {
    const clouds = [];
    for (const node of holders) {
      const [shape, pose] = [await this.shapeOf(node), originOf(node)];
      if (!shape) continue;
      const drawn =
        shape.kind === 'mesh'
          ? shape.surfaces.map(({ mesh }) => mesh)
          : [shape.kind === 'ellipsoid' ? shape : drawnShapeOf(shape)];
      clouds.push(drawn.flatMap(surfacePoints).map((point) => transform(pose, point)));
    }
    return clouds.length ? boundsOfPoints(clouds.flat()) : undefined;
  }

  private async shapeOf(holder: XmlNode): Promise<Shape | undefined> {
    const node = holder.child('geometry')?.children()[0];
    const leaveOut = (what: string): undefined => void this.warn(`A <${holder.tag}> ${what} was left out.`);
    const sized = (shape: Shape | undefined, sizes: number[]): Shape | undefined =>
      !shape || sizes.every((size) => size > 0) ? shape : leaveOut(`whose ${shape.kind} has no volume`);
    if (!node) return leaveOut('without geometry');
    const needed = (attribute: string): number => node.number(attribute) ?? node.lacks(attribute);
    const kind = node.tag.replace(/^drake:/, '');
    switch (kind) {
      case 'box': {
        const size = node.vector('size') ?? node.lacks('size');
        return sized({ kind, size }, size);
      }
      case 'sphere':
        return sized({ kind, radius: needed('radius') }, [needed('radius')]);
      case 'ellipsoid': {
        const size = vec3((k) => 2 * needed('abc'[k]));
        return sized({ kind, size }, size);
      }
      case 'cylinder':
      case 'capsule': {
        const [radius, length] = [needed('radius'), needed('length')];
        if (kind === 'capsule' && !length) return sized({ kind: 'sphere', radius }, [radius]);
        return sized({ kind, radius, length }, [radius, length]);
      }
      case 'mesh': {
        const factors = node.numbers('scale', 3, 1) ?? [1];
        return sized(await this.meshOf(node, factors), factors.map(Math.abs));
      }
      default:
        return leaveOut(`with the unknown shape <${node.tag}>`);
    }
  }

  /** As in RViz, a mesh's unit counts and its up axis does not. */
  private async meshOf(node: XmlNode, factors: number[]): Promise<Shape | undefined> {
    const reference = node.text('filename') ?? node.lacks('filename');
    const file = await this.library.mesh([reference], this.robot.place.file);
    if (!file) return undefined;
    const matrix = new Matrix4().makeScale(...vec3((k) => factors[k % factors.length] * (file.metresPerUnit ?? 1)));
    if (this.turnsGltf && isGltf(node)) matrix.multiply(new Matrix4().makeRotationX(Math.PI / 2));
    const surfaces = joinedByFinish(file.surfaces).map(({ mesh, finish }) => ({
      mesh: transformed(mesh, matrix),
      finish,
    }));
    return { kind: 'mesh', surfaces, coloured: extensionOf(reference) !== 'obj' || surfaces.length > 1 };
  }

  /** The colour and picture are the URDF's if it gives them, and the rest of the finish is the mesh's own. */
  private async finishOf(visual: XmlNode, own: Finish | undefined, mapped: boolean): Promise<Finish> {
    const node = visual.child('material');
    const stated = node?.text('name');
    const [color, picture] = ['color', 'texture'].map(
      (tag) => node?.child(tag) ?? this.definitions.get(stated)?.child(tag),
    );
    const [rgba, reference] = [color?.numbers('rgba', 4, 3), picture?.text('filename')];
    if (rgba?.some((value) => value < 0 || value > 1))
      this.warn(`The colour ${rgba.join(' ')} was clipped to between 0 and 1.`);
    if (reference && !mapped)
      this.warn(`The texture ${reference} was left out of shapes that have no texture coordinates.`);
    const texture = reference && mapped ? await this.library.picture(reference, this.robot.place.file) : undefined;
    return {
      ...(own ?? PLAIN_FINISH),
      name: (rgba || texture ? stated : own?.name) || stated || PLAIN_FINISH.name,
      ...(texture && { texture, color: [1, 1, 1] }),
      ...(rgba && { color: vec3((k) => clamp(rgba[k], 0, 1)), opacity: clamp(rgba[3] ?? 1, 0, 1) }),
    };
  }
}
