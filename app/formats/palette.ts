import { DEFAULT_DENSITY } from '../asset/mass.ts';
import type { Material, Visual } from '../asset/schema.ts';
import type { Pose } from '../geometry/vector.ts';
import { uniqueNames } from './names.ts';
import { PLAIN_FINISH, type Finish, type Picture } from './surface.ts';

/** Gathers an import's materials. Equal finishes share one, and namesakes that differ are numbered. */
export class Palette {
  readonly materials: Material[] = [];
  private readonly names = new Map<string, string>();
  private readonly pictures: (Picture | undefined)[] = [];
  private readonly uniqueName = uniqueNames();

  /** A texture needs coordinates, and coordinates are of no use without one, so each is kept only with the other. */
  visual(pose: Pose, shape: Visual['geometry'], stated: Finish | undefined): Visual {
    const mesh = shape.kind === 'mesh' ? shape : undefined;
    const { texture, ...finish }: Finish =
      stated ?? (mesh?.colors ? { ...PLAIN_FINISH, color: [1, 1, 1] } : PLAIN_FINISH);
    const geometry = { ...shape };
    if (geometry.kind === 'mesh' && !texture) delete geometry.uvs;
    const material = this.nameOf(texture && mesh?.uvs ? { ...finish, texture } : finish);
    return { position: pose.position, rotation: pose.rotation, geometry, material };
  }

  private nameOf(finish: Finish): string {
    const { name, color, opacity, metalness, roughness, texture } = finish;
    if (!this.pictures.includes(texture)) this.pictures.push(texture);
    const key = JSON.stringify([name, color, opacity, metalness, roughness, this.pictures.indexOf(texture)]);
    let unique = this.names.get(key);
    if (unique === undefined) {
      this.names.set(key, (unique = this.uniqueName(name || PLAIN_FINISH.name)));
      this.materials.push({ ...finish, name: unique, color: [...color], density: DEFAULT_DENSITY });
    }
    return unique;
  }
}
