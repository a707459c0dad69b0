import { BufferAttribute, BufferGeometry, Group, Mesh, Quaternion, Vector3, type Object3D } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { forwardKinematics, type JointValues } from '../../app/asset/kinematics.ts';
import type { Asset, Material, Part, Visual } from '../../app/asset/schema.ts';
import { meshOf } from '../../app/geometry/solid-mesh.ts';
import { compose, identityPose } from '../../app/geometry/vector.ts';
import { SEAM, surfaceOf } from './materials.ts';

function geometryOf(visual: Visual): BufferGeometry {
  const { positions, normals, uvs, indices } = meshOf(visual.geometry);
  // Copies, because the transform below works in place and a mesh's arrays may be the document's own.
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions.slice(), 3))
    .setAttribute('normal', new BufferAttribute(normals.slice(), 3))
    .setAttribute('uv', new BufferAttribute(uvs, 2))
    .setIndex(new BufferAttribute(indices, 1))
    .applyQuaternion(new Quaternion(...visual.rotation))
    .translate(...visual.position);
}

function seamsOf({ geometry }: Mesh): Mesh {
  const seams = new Mesh(geometry, SEAM);
  seams.raycast = () => undefined;
  return seams;
}

/** One part's visuals in the frame of its box, merged into a mesh per material. */
class PartModel extends Group {
  readonly meshes: Mesh[] = [];

  constructor(
    readonly partId: string,
    readonly visuals: Visual[],
    readonly materials: Material[],
  ) {
    super();
    for (const material of materials) {
      const pieces = visuals.filter((visual) => visual.material === material.name).map(geometryOf);
      if (pieces.length === 0) continue;
      const mesh = new Mesh(mergeGeometries(pieces), surfaceOf(material));
      mesh.castShadow = material.opacity === 1;
      mesh.receiveShadow = true;
      this.meshes.push(mesh);
      this.add(mesh);
      if (mesh.castShadow) this.add(seamsOf(mesh));
    }
  }

  release(): void {
    for (const mesh of this.meshes) mesh.geometry.dispose();
    this.removeFromParent();
  }
}

/** The id of the part that a picked mesh belongs to. */
export const partIdOf = (mesh: Object3D): string | null =>
  mesh.parent instanceof PartModel ? mesh.parent.partId : null;

/** An asset as three.js meshes. Documents are immutable, so only parts whose visuals are new objects are rebuilt. */
export class AssetModel extends Group {
  private readonly parts = new Map<string, PartModel>();

  show(asset: Asset, values: JointValues): void {
    for (const id of this.parts.keys()) if (!asset.parts.some((part) => part.id === id)) this.drop(id);
    const motions = forwardKinematics(asset, values);
    for (const part of asset.parts) {
      const model = this.modelOf(part, asset.materials);
      const { position, rotation } = compose(motions.get(part.id) ?? identityPose(), part.box);
      model.position.set(...position);
      model.quaternion.set(...rotation);
    }
    this.updateMatrixWorld(true);
  }

  /** Frees the meshes. The model can be shown again afterwards. */
  release(): void {
    for (const id of this.parts.keys()) this.drop(id);
  }

  /** Every vertex, as posed. */
  points(): Vector3[] {
    return [...this.parts.values()]
      .flatMap((part) => part.meshes)
      .flatMap(({ geometry, matrixWorld }) => {
        const positions = geometry.getAttribute('position');
        return Array.from({ length: positions.count }, (_, i) =>
          new Vector3().fromBufferAttribute(positions, i).applyMatrix4(matrixWorld),
        );
      });
  }

  private modelOf(part: Part, materials: Material[]): PartModel {
    const known = this.parts.get(part.id);
    if (known?.visuals === part.visuals && known.materials === materials) return known;
    this.drop(part.id);
    const model = new PartModel(part.id, part.visuals, materials);
    this.parts.set(part.id, model);
    this.add(model);
    return model;
  }

  private drop(id: string): void {
    this.parts.get(id)?.release();
    this.parts.delete(id);
  }
}
