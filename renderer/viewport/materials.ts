import {
  BackSide,
  Color,
  DataTexture,
  DoubleSide,
  FrontSide,
  LinearFilter,
  LinearMipmapLinearFilter,
  MeshStandardMaterial,
  RepeatWrapping,
  ShaderMaterial,
  SRGBColorSpace,
  Texture,
} from 'three';
import type { Material } from '../../app/asset/schema.ts';
import { grainTexture, type Grain } from '../../app/geometry/grain.ts';
import { bitmapOf } from './pictures.ts';

const grainMaps = new Map<Grain, DataTexture>();

function grainMap(grain: Grain): DataTexture {
  const known = grainMaps.get(grain);
  if (known) return known;
  const { size, grey } = grainTexture(grain);
  const rgba = new Uint8Array(4 * grey.length).map((_, i) => (i % 4 === 3 ? 255 : grey[i >> 2]));
  const map = new DataTexture(rgba, size, size);
  map.colorSpace = SRGBColorSpace;
  map.wrapS = map.wrapT = RepeatWrapping;
  map.magFilter = LinearFilter;
  map.minFilter = LinearMipmapLinearFilter;
  map.generateMipmaps = true;
  map.needsUpdate = true;
  grainMaps.set(grain, map);
  return map;
}

/** What a mesh needs of its material, beyond the document's own fields. */
export interface Finish {
  /** Imported meshes may be open, or wound either way. */
  twoSided: boolean;
  vertexColors: boolean;
  /** Has texture coordinates of its own, so it can take a picture. */
  mapped: boolean;
}

const XRAY_OPACITY = 0.2;

/** The three.js materials and textures of one asset, shared between its meshes. */
export class Surfaces {
  /** Left to the garbage collector: disposing of one would drop a compiled shader that the next needs. */
  private readonly made = new WeakMap<Material, Map<string, MeshStandardMaterial>>();
  private readonly textures = new Map<ImageBitmap, Texture>();

  of(material: Material, { twoSided, vertexColors, mapped }: Finish, xray: boolean): MeshStandardMaterial {
    const { color, metalness, roughness, grain, texture } = material;
    const bitmap = mapped && texture ? bitmapOf(texture) : undefined;
    const map = bitmap ? this.textureOf(bitmap) : grain && grainMap(grain);
    const key = [twoSided, vertexColors, xray, map?.id].join();
    const variants = this.made.get(material) ?? new Map<string, MeshStandardMaterial>();
    const opacity = xray ? Math.min(material.opacity, XRAY_OPACITY) : material.opacity;
    const surface =
      variants.get(key) ??
      new MeshStandardMaterial({
        color: new Color().setRGB(...color, SRGBColorSpace),
        map: map ?? null,
        metalness,
        roughness,
        opacity,
        vertexColors,
        side: twoSided ? DoubleSide : FrontSide,
        forceSinglePass: true,
        transparent: opacity < 1,
        depthWrite: opacity === 1,
      });
    this.made.set(material, variants.set(key, surface));
    return surface;
  }

  /** Frees the textures that none of these materials uses. */
  keepOnly(materials: Material[]): void {
    const used = new Set(materials.map(({ texture }) => texture && bitmapOf(texture)));
    for (const [bitmap, texture] of this.textures) {
      if (used.has(bitmap)) continue;
      texture.dispose();
      this.textures.delete(bitmap);
    }
  }

  private textureOf(bitmap: ImageBitmap): Texture {
    const known = this.textures.get(bitmap);
    if (known) return known;
    const texture = new Texture(bitmap);
    texture.colorSpace = SRGBColorSpace;
    texture.wrapS = texture.wrapT = RepeatWrapping;
    texture.anisotropy = 4;
    // The document counts V from the top of the picture.
    texture.flipY = false;
    texture.needsUpdate = true;
    this.textures.set(bitmap, texture);
    return texture;
  }
}

/**
 * A dark skin, a hair larger than the mesh, of which only the far side is drawn. It shows in the gaps between doors,
 * which no shadow map is fine enough to darken, and keeps white things distinct from each other.
 */
export const SEAM = new ShaderMaterial({
  side: BackSide,
  transparent: true,
  depthWrite: false,
  vertexShader: `
    void main() {
      vec4 seen = modelViewMatrix * vec4(position, 1.0);
      seen.xyz += normalize(normalMatrix * normal) * min(-0.0007 * seen.z, 0.004);
      gl_Position = projectionMatrix * seen;
    }`,
  fragmentShader: 'void main() { gl_FragColor = vec4(0.03, 0.03, 0.04, 0.42); }',
});
