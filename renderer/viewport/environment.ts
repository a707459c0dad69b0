import {
  BackSide,
  BufferAttribute,
  CubeCamera,
  HalfFloatType,
  LinearMipmapLinearFilter,
  MathUtils,
  Mesh,
  MeshBasicMaterial,
  SphereGeometry,
  Vector3,
  WebGLCubeRenderTarget,
  type Texture,
  type WebGLRenderer,
} from 'three';

/** Each is a direction, an angular radius and a brightness. */
const SOFTBOXES: [Vector3, number, number][] = [
  [new Vector3(0, -0.15, 1), 0.75, 0.75],
  [new Vector3(-0.5, -1, 0.45), 0.6, 0.55],
  // Seen from above, upright faces mirror what lies below the horizon. These two give flat steel its sheen.
  [new Vector3(-0.75, -1, -0.2), 0.42, 0.95],
  [new Vector3(0.75, 1, -0.15), 0.5, 0.55],
  // Behind, for a highlight on the tops of dark things.
  [new Vector3(-0.7, 1, 0.55), 0.5, 0.8],
];

function radianceTowards(direction: Vector3): number {
  const room = 0.4 + 0.1 * direction.z;
  return SOFTBOXES.reduce(
    (sum, [centre, radius, brightness]) =>
      sum + brightness * (1 - MathUtils.smoothstep(direction.angleTo(centre), 0.3 * radius, 1.3 * radius)),
    room,
  );
}

/** The faces of each level of roughness, in pixels. */
const SIZES = [128, 64, 32, 16, 8];
const SAMPLES = 800;
/** A smoother surface blurs far less than the softboxes' own edges do. */
const MIRROR_LIKE = 0.2;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** As three's shaders choose a level. */
const roughnessOf = (level: number): number => 1 - Math.sqrt(1 - level / (SIZES.length - 1));

const SKY = Array.from({ length: SAMPLES }, (_, i) => {
  const from = new Vector3().setFromSphericalCoords(1, Math.acos(1 - (2 * i + 1) / SAMPLES), GOLDEN_ANGLE * i);
  return { from, radiance: radianceTowards(from) };
});

/** What a surface that faces the viewer gathers through its GGX lobe. */
function reflectedAlong(normal: Vector3, roughness: number): number {
  if (roughness < MIRROR_LIKE) return radianceTowards(normal);
  const slope = roughness ** 4 - 1;
  let [light, weights] = [0, 0];
  for (const { from, radiance } of SKY) {
    const cosine = from.dot(normal);
    if (cosine <= 0) continue;
    const weight = cosine / (1 + (slope * (1 + cosine)) / 2) ** 2;
    light += weight * radiance;
    weights += weight;
  }
  return light / weights;
}

function domeFor(roughness: number): SphereGeometry {
  const dome = new SphereGeometry(1, 48, 24);
  const directions = dome.getAttribute('position');
  const colours = new BufferAttribute(new Float32Array(3 * directions.count), 3);
  for (let i = 0; i < directions.count; i++) {
    const radiance = reflectedAlong(new Vector3().fromBufferAttribute(directions, i), roughness);
    colours.setXYZ(i, radiance, radiance, radiance);
  }
  return dome.setAttribute('color', colours);
}

/**
 * A photographer's studio, Z up. Tops, fronts and sides each get their own brightness, so shape reads in shadow too.
 * It is laid out as PMREMGenerator's result but blurred here, since that takes seconds where WebGL runs in software.
 */
export function studioEnvironment(renderer: WebGLRenderer): Texture {
  const target = new WebGLCubeRenderTarget(SIZES[0], {
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: false,
    type: HalfFloatType,
    depthBuffer: false,
  });
  Object.assign(target.texture, { isPMREMTexture: true, mipmaps: SIZES.map((width) => ({ width, height: width })) });
  const camera = new CubeCamera(0.1, 10, target);
  const paint = new MeshBasicMaterial({ vertexColors: true, side: BackSide, toneMapped: false });
  SIZES.forEach((size, level) => {
    const dome = domeFor(roughnessOf(level));
    camera.activeMipmapLevel = level;
    target.viewport.set(0, 0, size, size);
    camera.update(renderer, new Mesh(dome, paint));
    dome.dispose();
  });
  paint.dispose();
  return target.texture;
}
