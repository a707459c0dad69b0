import { Box3, Group, Raycaster, Vector3 } from 'three';
import type { Asset, Material } from '../../app/asset/schema.ts';
import type { Vec3 } from '../../app/geometry/vector.ts';
import type { Ray } from '../../app/simulation/hand.ts';
import { placeOf, type Motions } from '../../app/simulation/posture.ts';
import { Surfaces } from './materials.ts';
import { PartModel, sourceOf } from './part-model.ts';

export interface Hit {
  part: string;
  point: Vec3;
}

/** Of one mesh, which is plenty to frame it by. */
const MOST_POINTS = 20_000;

/** An asset as three.js meshes. Only parts whose shapes are new objects are rebuilt. */
export class AssetModel extends Group {
  private readonly parts = new Map<string, PartModel>();
  private readonly surfaces = new Surfaces();
  private materials: Material[] = [];
  private selection: readonly string[] = [];
  private xray = false;

  show(asset: Asset, motions: Motions): void {
    const ids = new Set(asset.parts.map(({ id }) => id));
    for (const id of this.parts.keys()) if (!ids.has(id)) this.drop(id);
    for (const part of asset.parts) {
      let model = this.parts.get(part.id);
      if (model?.source !== sourceOf(part)) {
        model = new PartModel(part, model);
        this.drop(part.id);
        this.parts.set(part.id, model);
        this.add(model);
      }
      const { position, rotation } = placeOf(motions, part);
      model.position.set(...position);
      model.quaternion.set(...rotation);
    }
    this.materials = asset.materials;
    this.surfaces.keepOnly(asset.materials);
    this.highlight(this.selection, this.xray);
    this.updateMatrixWorld(true);
  }

  /** In X-ray, only the selection stays solid. */
  highlight(selection: readonly string[], xray: boolean): void {
    [this.selection, this.xray] = [selection, xray];
    for (const [id, model] of this.parts)
      model.dress(this.materials, this.surfaces, { selected: selection.includes(id), xray });
  }

  /** Frees the meshes. The model can be shown again afterwards. */
  release(): void {
    for (const id of this.parts.keys()) this.drop(id);
    this.surfaces.keepOnly([]);
  }

  /** Each part that the ray meets, nearest first. */
  pick({ origin, direction }: Ray): Hit[] {
    const raycaster = new Raycaster(new Vector3(...origin), new Vector3(...direction));
    return [...this.parts]
      .flatMap(([part, { skins }]) =>
        raycaster
          .intersectObjects(skins, false)
          .slice(0, 1)
          .map((hit) => ({ part, hit })),
      )
      .sort((a, b) => a.hit.distance - b.hit.distance)
      .map(({ part, hit }) => ({ part, point: hit.point.toArray() }));
  }

  /** As posed. */
  bounds(): Box3 {
    const [all, one] = [new Box3(), new Box3()];
    for (const { skins } of this.parts.values())
      for (const { geometry, matrixWorld } of skins) {
        if (!geometry.boundingBox) geometry.computeBoundingBox();
        if (geometry.boundingBox) all.union(one.copy(geometry.boundingBox).applyMatrix4(matrixWorld));
      }
    return all;
  }

  /** Vertices, as posed. */
  points(): Vector3[] {
    return [...this.parts.values()]
      .flatMap((part) => part.skins)
      .flatMap(({ geometry, matrixWorld }) => {
        const positions = geometry.getAttribute('position');
        const stride = Math.ceil(positions.count / MOST_POINTS);
        return Array.from({ length: positions.count / stride }, (_, i) =>
          new Vector3().fromBufferAttribute(positions, i * stride).applyMatrix4(matrixWorld),
        );
      });
  }

  private drop(id: string): void {
    this.parts.get(id)?.release();
    this.parts.delete(id);
  }
}
