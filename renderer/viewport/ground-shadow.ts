import {
  DoubleSide,
  Mesh,
  MeshBasicMaterial,
  MeshDepthMaterial,
  OrthographicCamera,
  PlaneGeometry,
  Scene,
  ShaderMaterial,
  Vector3,
  WebGLRenderTarget,
  type Box3,
  type Object3D,
  type WebGLRenderer,
} from 'three';
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js';

/** The layer of the meshes that darken the floor. */
export const CASTERS = 1;

const RESOLUTION = 160;
/** The floor's width as a multiple of the asset's footprint. */
const SPREAD = 2;

const vertexShader = `
  varying vec2 spot;
  void main() { spot = uv; gl_Position = vec4(position.xy, 0.0, 1.0); }`;

// Something at a height h and a distance r hides much of the sky from a spot when h is small beside r.
const GATHER = `
  uniform sampler2D source;
  varying vec2 spot;
  const int TAPS = 40;
  void main() {
    // Each spot of a 4 × 4 tile turns the taps its own way, and the second pass averages the tile.
    float hidden = 0.0, turn = 0.3927 * (mod(gl_FragCoord.x, 4.0) + 4.0 * mod(gl_FragCoord.y, 4.0));
    for (int i = 0; i < TAPS; i++) {
      float share = (float(i) + 0.5) / float(TAPS);
      float r = 0.15 * share * sqrt(share), angle = 2.39996 * float(i) + turn;
      vec2 tap = spot + r * vec2(cos(angle), sin(angle));
      float nearness = textureLod(source, vec2(tap.x, 1.0 - tap.y), 0.0).r;
      float steepness = (1.0 - nearness) / (r + 0.09);
      hidden += nearness * (1.15 - share) / (1.0 + 1.1 * steepness * steepness);
    }
    gl_FragColor = vec4(vec3(hidden / float(TAPS) * 1.25), 1.0);
  }`;

const SMOOTH = `
  uniform sampler2D source;
  varying vec2 spot;
  void main() {
    vec2 step = vec2(0.5, -1.5) / ${RESOLUTION}.0;
    gl_FragColor = 0.25 * (texture(source, spot + step.xx) + texture(source, spot + step.xy)
      + texture(source, spot + step.yx) + texture(source, spot + step.yy));
  }`;

function pass(fragmentShader: string, source: WebGLRenderTarget): FullScreenQuad {
  const uniforms = { source: { value: source.texture } };
  return new FullScreenQuad(new ShaderMaterial({ vertexShader, fragmentShader, uniforms }));
}

/** The soft darkness on the floor beneath an asset, worked out from a depth picture of its underside. */
export class GroundShadow extends Mesh<PlaneGeometry, MeshBasicMaterial> {
  private readonly undersides = new WebGLRenderTarget(RESOLUTION, RESOLUTION);
  private readonly grainy = new WebGLRenderTarget(RESOLUTION, RESOLUTION, { depthBuffer: false });
  private readonly occlusion = new WebGLRenderTarget(RESOLUTION, RESOLUTION, { depthBuffer: false });
  private readonly depth = new MeshDepthMaterial({ side: DoubleSide });
  /** A scene of its own leaves out gizmos. */
  private readonly scene = Object.assign(new Scene(), { overrideMaterial: this.depth, matrixWorldAutoUpdate: false });
  private readonly gather = pass(GATHER, this.undersides);
  private readonly smooth = pass(SMOOTH, this.grainy);

  constructor() {
    super(new PlaneGeometry(), new MeshBasicMaterial({ color: 0x14161c, transparent: true, depthWrite: false }));
    this.material.alphaMap = this.occlusion.texture;
    this.renderOrder = -1;
    this.raycast = () => undefined;
  }

  /** The caster's world matrices must be up to date. */
  cast(renderer: WebGLRenderer, caster: Object3D, bounds: Box3): void {
    const [size, centre] = [bounds.getSize(new Vector3()), bounds.getCenter(new Vector3())];
    const width = SPREAD * Math.max(size.x, size.y, 0.5 * size.z);
    this.position.set(centre.x, centre.y, bounds.min.z - 1e-3 * width);
    this.scale.set(width, width, 1);

    const camera = new OrthographicCamera(-width / 2, width / 2, width / 2, -width / 2, 0, width);
    camera.position.copy(this.position);
    camera.rotation.x = Math.PI;
    camera.layers.set(CASTERS);
    // Listing the caster, rather than adding it, leaves it with its parent.
    this.scene.children = [caster];
    renderer.setRenderTarget(this.undersides);
    renderer.render(this.scene, camera);

    renderer.setRenderTarget(this.grainy);
    this.gather.render(renderer);
    renderer.setRenderTarget(this.occlusion);
    this.smooth.render(renderer);
    renderer.setRenderTarget(null);
  }
}
