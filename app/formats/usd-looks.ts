// UsdPreviewSurface materials, and the texture files that they name.
import type { Material } from '../asset/schema.ts';
import { asciiFileName, uniqueFileNames } from './names.ts';
import { grainPng, pictureFormatOf } from './export-images.ts';
import { toLinear } from './srgb.ts';
import type { Surface } from './export-surfaces.ts';
import { primNames, type Prim, type Properties } from './usd-text.ts';

const shader = (name: string, id: string, properties: Properties): Prim => ({
  type: 'Shader',
  name,
  properties: { 'uniform token info:id': `"${id}"`, ...properties },
});

const primvarReader = (name: string, type: string, primvar: string): Prim =>
  shader(name, `UsdPrimvarReader_${type}`, {
    'string inputs:varname': `"${primvar}"`,
    [`${type} outputs:result`]: null,
  });

/** A preview surface cannot multiply two inputs, so a texture outranks vertex colours, and they outrank grain. */
export const showsColors = ({ mesh, map }: Surface): boolean => !!mesh.colors && map !== 'texture';

export class UsdLooks {
  readonly prims: Prim[] = [];
  readonly files = new Map<string, Uint8Array>();
  private readonly paths = new Map<string, string>();
  private readonly pictures = new Map<unknown, string>();
  private readonly primName = primNames();
  private readonly fileName = uniqueFileNames();
  private readonly scope: string;

  /** `scope` is the path of the prim that will hold `prims`. */
  constructor(scope: string) {
    this.scope = scope;
  }

  pathOf(surface: Surface): string {
    const { material } = surface;
    const paint = showsColors(surface) ? 'colors' : surface.map;
    const key = `${paint} ${material.name}`;
    const known = this.paths.get(key);
    if (known) return known;
    const name = this.primName(material.name, 'material');
    const path = `${this.scope}/${name}`;
    const { diffuse, shaders } = this.colorOf(material, paint, path);
    const preview = shader('Surface', 'UsdPreviewSurface', {
      ...diffuse,
      'float inputs:metallic': material.metalness,
      'float inputs:roughness': material.roughness,
      'float inputs:opacity': material.opacity,
      'token outputs:surface': null,
    });
    const properties = { 'token outputs:surface.connect': `<${path}/Surface.outputs:surface>` };
    this.prims.push({ type: 'Material', name, title: material.name, properties, children: [preview, ...shaders] });
    this.paths.set(key, path);
    return path;
  }

  private colorOf(
    material: Material,
    paint: Surface['map'] | 'colors',
    path: string,
  ): { diffuse: Properties; shaders: Prim[] } {
    const color = material.color.map(toLinear);
    const from = (output: string): Properties => ({
      'color3f inputs:diffuseColor': color,
      'color3f inputs:diffuseColor.connect': `<${path}/${output}>`,
    });
    if (paint === 'colors')
      return { diffuse: from('Colors.outputs:result'), shaders: [primvarReader('Colors', 'float3', 'displayColor')] };
    const file = paint && this.fileOf(material, paint);
    if (!file) return { diffuse: { 'color3f inputs:diffuseColor': color }, shaders: [] };
    const picture = shader('Picture', 'UsdUVTexture', {
      'asset inputs:file': `@./${file}@`,
      'token inputs:sourceColorSpace': '"sRGB"',
      'float4 inputs:scale': [...color, 1],
      'float2 inputs:st.connect': `<${path}/Coordinates.outputs:result>`,
      'token inputs:wrapS': '"repeat"',
      'token inputs:wrapT': '"repeat"',
      'float3 outputs:rgb': null,
    });
    return { diffuse: from('Picture.outputs:rgb'), shaders: [picture, primvarReader('Coordinates', 'float2', 'st')] };
  }

  private fileOf({ name, texture, grain }: Material, map: 'texture' | 'grain'): string | undefined {
    const source = map === 'texture' ? texture?.bytes : grain;
    if (source && !this.pictures.has(source)) {
      const [stem, bytes] = typeof source === 'string' ? [source, grainPng(source)] : [name, source];
      const path = `textures/${this.fileName(asciiFileName(stem, 'texture'))}.${pictureFormatOf(bytes) === 'png' ? 'png' : 'jpg'}`;
      this.files.set(path, bytes);
      this.pictures.set(source, path);
    }
    return this.pictures.get(source);
  }
}
