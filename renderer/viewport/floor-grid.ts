import { BufferAttribute, BufferGeometry, Color, LineSegments, ShaderMaterial, Vector3 } from 'three';
import { centreOf, sizeOf, type Bounds } from '../../app/geometry/bounds.ts';
import { roundStep, roundTo } from './gizmos/snapping.ts';

/** Cells from the middle to the edge, and between two stronger lines. */
const [REACH, MAJOR] = [40, 5];
/** The most cells that the asset's longest side is cut into, and how many such sides the grid fades over. */
const [CELLS, FADE] = [16, 1.5];

function lattice(): BufferGeometry {
  const points: number[] = [];
  // Short pieces, since some drivers drop a line that runs far behind the camera.
  for (let line = -REACH; line <= REACH; line++) {
    const weight = line % MAJOR === 0 ? 1 : 0.42;
    for (let from = -REACH; from < REACH; from += MAJOR)
      points.push(line, from, weight, line, from + MAJOR, weight, from, line, weight, from + MAJOR, line, weight);
  }
  return new BufferGeometry().setAttribute('position', new BufferAttribute(new Float32Array(points), 3));
}

/** Lines a round length apart beneath the asset, which fade into the background. */
export class FloorGrid extends LineSegments<BufferGeometry, ShaderMaterial> {
  private readonly colour = new Color();
  /** The centre of the fade, and its radius. */
  private readonly pool = new Vector3();

  constructor() {
    super(
      lattice(),
      new ShaderMaterial({
        transparent: true,
        depthWrite: false,
        vertexShader: `
        varying vec3 spot;
        void main() {
          vec4 world = modelMatrix * vec4(position.xy, 0.0, 1.0);
          spot = vec3(world.xy, position.z);
          gl_Position = projectionMatrix * viewMatrix * world;
        }`,
        fragmentShader: `
        uniform vec3 colour, pool;
        varying vec3 spot;
        void main() {
          gl_FragColor = vec4(colour, 0.24 * spot.z * (1.0 - smoothstep(0.25, 1.0, distance(spot.xy, pool.xy) / pool.z)));
          #include <colorspace_fragment>
        }`,
      }),
    );
    this.material.uniforms = { colour: { value: this.colour }, pool: { value: this.pool } };
    this.renderOrder = -2;
    this.frustumCulled = false;
  }

  paint(colour: string): void {
    this.colour.set(colour);
  }

  lay(extent: Bounds, unit: number): void {
    const [[x, y], size] = [centreOf(extent), Math.max(...sizeOf(extent))];
    const cell = roundStep(size / CELLS, unit);
    this.position.set(roundTo(x, MAJOR * cell), roundTo(y, MAJOR * cell), extent.low[2] - 1e-3 * size);
    this.scale.setScalar(cell);
    this.pool.set(x, y, FADE * size);
  }
}
