import {
  BackSide,
  BufferAttribute,
  MathUtils,
  Mesh,
  MeshBasicMaterial,
  PMREMGenerator,
  Scene,
  SphereGeometry,
  Vector3,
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

/** A photographer's studio, Z up. Tops, fronts and sides each get their own brightness, so shape reads in shadow too. */
export function studioEnvironment(renderer: WebGLRenderer): Texture {
  const dome = new SphereGeometry(1, 64, 32);
  const directions = dome.getAttribute('position');
  const colours = new BufferAttribute(new Float32Array(3 * directions.count), 3);
  for (let i = 0; i < directions.count; i++) {
    const radiance = radianceTowards(new Vector3().fromBufferAttribute(directions, i));
    colours.setXYZ(i, radiance, radiance, radiance);
  }
  dome.setAttribute('color', colours);
  const paint = new MeshBasicMaterial({ vertexColors: true, side: BackSide });
  const generator = new PMREMGenerator(renderer);
  const { texture } = generator.fromScene(new Scene().add(new Mesh(dome, paint)), 0, 0.1, 10, { size: 64 });
  for (const used of [generator, dome, paint]) used.dispose();
  return texture;
}
