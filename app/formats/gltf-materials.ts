// An asset's materials as glTF's.
import type { GLTF } from '@gltf-transform/core';
import type { Asset, Material } from '../asset/schema.ts';
import { indexIn, type GlbBuilder } from './glb-builder.ts';
import { extrasOf, grainImageName } from './gltf-extras.ts';
import { uniqueNames } from './names.ts';
import { grainPng, pictureFormatOf } from './export-images.ts';
import { toLinear } from './srgb.ts';
import type { Surface } from './export-surfaces.ts';

type Lists = Required<Pick<GLTF.IGLTF, 'materials' | 'textures' | 'images' | 'samplers'>>;

const MIPMAPPED: GLTF.ISampler = { magFilter: 9729, minFilter: 9987 };

/** A glTF material has one picture, so ours gives one for each way that it is used. */
export class GltfMaterials {
  private readonly lists: Lists = { materials: [], textures: [], images: [], samplers: [] };
  private readonly written = new Map<string, number>();
  private readonly textures = new Map<unknown, number>();
  private readonly unique = uniqueNames();
  private readonly asset: Asset;
  private readonly builder: GlbBuilder;
  /** An imported mesh may be an open sheet. */
  private readonly twoSided: Set<string>;

  constructor(asset: Asset, builder: GlbBuilder) {
    this.asset = asset;
    this.builder = builder;
    const meshes = asset.parts.flatMap((part) => part.visuals).filter(({ geometry }) => geometry.kind === 'mesh');
    this.twoSided = new Set([...meshes, ...(asset.skins ?? [])].map(({ material }) => material));
  }

  indexOf(material: Material, map: Surface['map']): number {
    const index = this.asset.materials.indexOf(material);
    const known = this.written.get(`${index} ${map}`);
    if (known !== undefined) return known;
    const { name, color, opacity, metalness, roughness } = material;
    const texture = this.textureOf(material, map);
    const { texture: _, ...untextured } = material;
    this.written.set(`${index} ${map}`, this.lists.materials.length);
    return indexIn(this.lists.materials, {
      name: this.unique(name),
      pbrMetallicRoughness: {
        baseColorFactor: [...color.map(toLinear), opacity],
        baseColorTexture: texture === undefined ? undefined : { index: texture },
        metallicFactor: metalness,
        roughnessFactor: roughness,
      },
      alphaMode: opacity < 1 ? 'BLEND' : undefined,
      doubleSided: this.twoSided.has(name) || undefined,
      extras: extrasOf('material', { index, material: untextured }),
    });
  }

  /** Adds the materials and textures that nothing uses, so that they come back too. */
  finish(): Lists {
    const used = new Set([...this.written.keys()].map((key) => parseInt(key)));
    this.asset.materials.forEach((material, index) => {
      if (material.texture || !used.has(index)) this.indexOf(material, material.texture && 'texture');
    });
    return { ...this.lists, samplers: this.textures.size ? [MIPMAPPED] : [] };
  }

  private textureOf({ name, texture, grain }: Material, map: Surface['map']): number | undefined {
    if (map === 'texture' && texture) return this.pictureOf(texture.bytes, name, () => texture.bytes);
    return map && grain && this.pictureOf(grain, grainImageName(grain), () => grainPng(grain));
  }

  private pictureOf(key: unknown, name: string, load: () => Uint8Array): number | undefined {
    if (!this.textures.has(key)) {
      const bytes = load();
      const image = { name, mimeType: `image/${pictureFormatOf(bytes)}`, bufferView: this.builder.view(bytes) };
      this.textures.set(key, indexIn(this.lists.textures, { source: indexIn(this.lists.images, image), sampler: 0 }));
    }
    return this.textures.get(key);
  }
}
