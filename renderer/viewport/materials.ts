import {
  BackSide,
  Color,
  DataTexture,
  LinearFilter,
  LinearMipmapLinearFilter,
  MeshStandardMaterial,
  RepeatWrapping,
  ShaderMaterial,
  SRGBColorSpace,
} from 'three';
import type { Material } from '../../app/asset/schema.ts';
import { grainTexture, type Grain } from '../../app/geometry/grain.ts';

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

/** Leave the result to the garbage collector: disposing of it would drop a compiled shader that the next one needs. */
export function surfaceOf({ color, opacity, metalness, roughness, grain }: Material): MeshStandardMaterial {
  const seeThrough = opacity < 1;
  return new MeshStandardMaterial({
    color: new Color().setRGB(...color, SRGBColorSpace),
    map: grain ? grainMap(grain) : null,
    metalness,
    roughness,
    opacity,
    transparent: seeThrough,
    depthWrite: !seeThrough,
  });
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
