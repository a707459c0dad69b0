// COLLADA's meshes and materials. Three's loader needs a browser's DOM.
import { Matrix4, Vector3 } from 'three';
import { DEGREE, vec3 } from '../geometry/vector.ts';
import { UP_AXES } from './import-options.ts';
import {
  meshOfCorners,
  noCorners,
  PLAIN_FINISH,
  refuseTooMany,
  roughnessOfExponent,
  shareOr,
  transformed,
  trianglesOf,
  type Finish,
  type MeshContext,
  type MeshReader,
  type Surface,
  type TriangleMesh,
} from './surface.ts';
import { parseXml, type XmlNode } from './xml-reader.ts';

const MOST_NODES = 100_000;
const PRIMITIVES = ['triangles', 'polylist', 'polygons', 'tristrips', 'trifans'];

/** Some exporters write the decimal commas of their locale, and a comma has no other meaning here. */
const numbersOf = (node: XmlNode | undefined): number[] =>
  node?.content.trim() ? node.content.trim().replaceAll(',', '.').split(/\s+/).map(Number) : [];

function matrixOf(step: XmlNode): Matrix4 {
  const matrix = new Matrix4();
  if (!['matrix', 'translate', 'scale', 'rotate'].includes(step.tag)) return matrix;
  const values = numbersOf(step);
  const vector = new Vector3().fromArray(values);
  if (values.length < (step.tag === 'matrix' ? 16 : 3) || !values.every(Number.isFinite))
    throw step.error(`<${step.tag}> does not hold the numbers that it should`);
  if (step.tag === 'matrix') return matrix.fromArray(values).transpose();
  if (step.tag === 'translate') return matrix.makeTranslation(vector);
  if (step.tag === 'scale') return matrix.scale(vector);
  return vector.length() ? matrix.makeRotationAxis(vector.normalize(), values[3] * DEGREE) : matrix;
}

/** Each polygon as the places of its corners in the primitive's list of indices. */
function* polygonsOf(primitive: XmlNode, lengths: number[]): Generator<number[]> {
  const sizes = primitive.tag === 'polylist' ? numbersOf(primitive.child('vcount')) : lengths;
  const total = lengths.reduce((a, b) => a + b, 0);
  let first = 0;
  for (const size of sizes) {
    if (!(first + size <= total)) throw primitive.error('a face lacks some of its corners');
    if (primitive.tag === 'triangles') for (let at = first; at < first + size; at += 3) yield [at, at + 1, at + 2];
    else if (primitive.tag.startsWith('poly')) yield Array.from({ length: size }, (_, i) => first + i);
    else {
      for (let at = first + 2; at < first + size; at++) {
        if (primitive.tag === 'trifans') yield [first, at - 1, at];
        else yield (at - first) % 2 ? [at - 1, at - 2, at] : [at - 2, at - 1, at];
      }
    }
    first += size;
  }
}

class Collada {
  readonly surfaces: Surface[] = [];
  private readonly ids = new Map<string, XmlNode>();
  private readonly arrays = new Map<XmlNode | undefined, number[]>();
  private readonly meshes = new Map<XmlNode, TriangleMesh>();
  private readonly finishes = new Map<XmlNode, Finish>();
  private readonly path: string;
  private readonly context: MeshContext;
  private visited = 0;
  private triangles = 0;

  constructor(root: XmlNode, path: string, context: MeshContext) {
    this.path = path;
    this.context = context;
    // Exporters give one id to elements of different kinds.
    for (const node of root.descendants()) if (node.text('id')) this.ids.set(`${node.tag}#${node.text('id')}`, node);
  }

  target(tag: string, url: string | undefined): XmlNode | undefined {
    return this.ids.get(`${tag}#${url?.trim().replace(/^#/, '')}`);
  }

  async visit(node: XmlNode, above: Matrix4, ancestors: XmlNode[]): Promise<void> {
    if (ancestors.includes(node)) throw node.error('a node contains itself');
    if (++this.visited > MOST_NODES) throw new Error(`it has more than ${MOST_NODES} nodes`);
    const object = this.visited;
    const matrix = node.nodes.reduce((product, step) => product.multiply(matrixOf(step)), above.clone());
    for (const child of node.nodes) {
      const inner = child.tag === 'instance_node' ? this.target('node', child.text('url')) : child;
      if (inner?.tag === 'node') await this.visit(inner, matrix, [...ancestors, node]);
      else if (child.tag === 'instance_geometry' || child.tag === 'instance_controller')
        await this.place(child, matrix, { name: node.text('name') ?? node.text('id') ?? '', object });
    }
  }

  private async place(instance: XmlNode, matrix: Matrix4, owner: Pick<Surface, 'name' | 'object'>): Promise<void> {
    const skin =
      instance.tag === 'instance_controller'
        ? this.target('controller', instance.text('url'))?.nodes.find((each) => each.text('source'))
        : undefined;
    if (skin) this.context.warn('Skins and morphs are left out, and their meshes are read at rest.');
    const bind = numbersOf(skin?.child('bind_shape_matrix'));
    const placement = bind.length === 16 ? matrix.clone().multiply(new Matrix4().fromArray(bind).transpose()) : matrix;
    const geometry = this.target('geometry', skin?.text('source') ?? instance.text('url'));
    if (!geometry) this.context.warn(`The geometry ${instance.text('url') ?? ''} was left out: it is not in its file.`);
    for (const primitive of geometry?.child('mesh')?.nodes.filter(({ tag }) => PRIMITIVES.includes(tag)) ?? []) {
      const mesh = this.meshes.get(primitive) ?? this.meshOf(primitive);
      this.meshes.set(primitive, mesh);
      refuseTooMany((this.triangles += mesh.indices.length / 3));
      const symbol = primitive.text('material');
      const binding = instance.descendants('instance_material').find((each) => each.text('symbol') === symbol);
      const material = this.target('material', binding?.text('target') ?? symbol);
      if (material && !this.finishes.has(material)) this.finishes.set(material, await this.finishOf(material));
      this.surfaces.push({
        ...owner,
        mesh: transformed(mesh, placement),
        finish: material && this.finishes.get(material),
      });
    }
  }

  private meshOf(primitive: XmlNode): TriangleMesh {
    const inputs = primitive.children('input').flatMap((input) => {
      const shared = input.text('semantic') === 'VERTEX' ? this.target('vertices', input.text('source')) : undefined;
      return (shared?.children('input') ?? [input]).map((node) => ({ node, offset: input.number('offset') ?? 0 }));
    });
    const width = Math.max(0, ...inputs.map(({ offset }) => offset)) + 1;
    const runs = primitive.descendants('p').map(numbersOf);
    const indices = runs.flat();
    const [position, uv, color] = ['POSITION', 'TEXCOORD', 'COLOR'].map((semantic) => {
      const input = inputs.find(({ node }) => node.text('semantic') === semantic);
      const source = this.target('source', input?.node.text('source'));
      if (!input || !source) return undefined;
      const values = this.arrays.get(source) ?? numbersOf(source.child('float_array'));
      this.arrays.set(source, values);
      const stride = source.descendants('accessor')[0]?.number('stride') ?? 3;
      return (corner: number, k: number): number => values[indices[corner * width + input.offset] * stride + k];
    });
    if (!position) throw primitive.error('a mesh has no positions');
    const corners = noCorners();
    for (const polygon of polygonsOf(
      primitive,
      runs.map((run) => run.length / width),
    )) {
      for (const place of trianglesOf(polygon.length, (i) => vec3((k) => position(polygon[i], k)))) {
        const corner = polygon[place];
        corners.positions.push(...vec3((k) => position(corner, k)));
        if (uv) corners.uvs.push(uv(corner, 0), 1 - uv(corner, 1));
        if (color) corners.colors.push(...vec3((k) => shareOr(color(corner, k), 1)));
      }
    }
    return meshOfCorners(corners);
  }

  /** A texture names a sampler, which names a surface, which names an image; files skip any of these steps. */
  private imageOf(effect: XmlNode, sampler: string | undefined): string | undefined {
    let name = sampler;
    for (let step = 0; step < 2; step++) {
      const inner = effect
        .descendants('newparam')
        .find((each) => each.text('sid') === name)
        ?.nodes.at(-1);
      name =
        (inner?.child('source') ?? inner?.child('init_from'))?.content.trim() ??
        inner?.child('instance_image')?.text('url') ??
        name;
    }
    const source = this.target('image', name)?.child('init_from');
    return (source?.child('ref') ?? source)?.content.trim();
  }

  private async finishOf(material: XmlNode): Promise<Finish> {
    const name = material.text('name') ?? material.text('id') ?? PLAIN_FINISH.name;
    const effect = this.target('effect', material.child('instance_effect')?.text('url'));
    const shader = effect
      ?.child('profile_COMMON')
      ?.child('technique')
      ?.nodes.find(({ tag }) => ['phong', 'blinn', 'lambert', 'constant'].includes(tag));
    if (!effect || !shader) return { ...PLAIN_FINISH, name };
    const valuesOf = (tag: string): number[] => numbersOf(shader.child(tag)?.nodes[0]);
    const base = shader.tag === 'constant' ? 'emission' : 'diffuse';
    const image = this.imageOf(effect, shader.child(base)?.child('texture')?.text('texture'));
    const texture = image ? await this.context.picture(image, this.path) : undefined;
    const [diffuse, clear, [factor = 1]] = [base, 'transparent', 'transparency'].map(valuesOf);
    const mode = shader.child('transparent')?.text('opaque') ?? 'A_ONE';
    const cover = factor * ((mode.startsWith('A') ? clear[3] : clear[0]) ?? 1);
    // Old exporters invert the factor, and none means a material that cannot be seen.
    const opacity = (clear.length ? shareOr(mode.endsWith('ONE') ? cover : 1 - cover, 1) : 1) || 1;
    return {
      name,
      color: vec3((k) => (texture ? 1 : shareOr(diffuse[k], PLAIN_FINISH.color[k]))),
      opacity,
      metalness: 0,
      roughness: roughnessOfExponent(valuesOf('shininess')[0]),
      ...(texture && { texture }),
    };
  }
}

export const readDae: MeshReader = async ({ path, bytes }, context) => {
  const root = parseXml(bytes, path, context.warn);
  if (root.tag !== 'COLLADA') throw new Error('it is not COLLADA');
  const collada = new Collada(root, path, context);
  const scene =
    collada.target('visual_scene', root.child('scene')?.child('instance_visual_scene')?.text('url')) ??
    root.descendants('visual_scene')[0];
  if (scene) await collada.visit(scene, new Matrix4(), []);
  if (root.descendants('kinematics_model').length) context.warn("COLLADA's own joints are left out.");
  const asset = root.child('asset');
  const metres = Number(asset?.child('unit')?.text('meter')?.replace(',', '.'));
  const up = UP_AXES.find((axis) => asset?.child('up_axis')?.content.trim().toLowerCase() === `${axis}_up`);
  return { surfaces: collada.surfaces, metresPerUnit: metres > 0 ? metres : 1, up: up ?? 'y' };
};
