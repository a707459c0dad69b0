import { Group, OrthographicCamera, type Camera, type Scene, type WebGLRenderer } from 'three';
import { travelOf } from '../../app/asset/kinematics.ts';
import type { Part } from '../../app/asset/schema.ts';
import { extentOf, needsFloor } from '../../app/simulation/extent.ts';
import { motionOf, placeOf } from '../../app/simulation/posture.ts';
import type { ViewState } from '../store/view.ts';
import { FloorGrid } from './floor-grid.ts';
import type { Setting } from './gizmos/handle.ts';
import { NEAREST, type Lens } from './lens.ts';
import { COLLIDERS, Overlay, SWEEPS } from './overlays.ts';
import { TINT } from './part-model.ts';
import { Stage } from './stage.ts';

const sweeps = ({ joint }: Part): boolean => travelOf(joint)[0] < travelOf(joint)[1];

/** Everything that the viewport draws with WebGL. */
export class Scenery extends Group {
  readonly stage: Stage;
  private readonly grid = new FloorGrid();
  private readonly colliders = new Overlay(COLLIDERS);
  private readonly sweeps = new Overlay(SWEEPS);
  private readonly flat = new OrthographicCamera();
  private placed: unknown[] = [];

  constructor(renderer: WebGLRenderer, scene: Scene) {
    super();
    this.stage = new Stage(renderer, scene);
    this.add(this.stage, this.grid, this.colliders, this.sweeps);
  }

  /** Takes its colours from the theme. */
  paint(): void {
    const style = getComputedStyle(document.documentElement);
    const colour = (name: string): string => style.getPropertyValue(name).trim();
    TINT.color.set(colour('--selection-tint'));
    this.grid.paint(colour('--grid'));
    this.colliders.paint(colour('--collider'));
    this.sweeps.paint(colour('--revolute'));
  }

  show(setting: Setting | null, { selection, options }: ViewState): void {
    this.visible = setting !== null;
    if (!setting) return this.empty();
    const { asset, motions, parts, unit } = setting;
    this.stage.highlight(selection, options.xray);
    // In X-ray the selection alone casts shadows.
    const placed = [asset, motions, options.xray && selection, unit.size];
    if (placed.some((input, i) => input !== this.placed[i])) {
      const extent = extentOf(asset);
      this.stage.place(asset, motions, needsFloor(asset) ? extent.low[2] : undefined);
      this.grid.lay(extent, unit.size);
      this.placed = placed;
    }
    this.grid.visible = options.grid;
    const solid = options.colliders ? asset.parts.filter(({ colliders }) => colliders.length > 0) : [];
    this.colliders.show(solid, (part) => placeOf(motions, part));
    const swept = options.sweep ? (parts.some(sweeps) ? parts : asset.parts).filter(sweeps) : [];
    this.sweeps.show(swept, ({ parent }) => motionOf(motions, parent));
  }

  /** The camera that sees as the lens does. `perspective` is already in place. */
  cameraFor({ optics, pose }: Lens, perspective: Camera): Camera {
    if (!optics.orthographic) return perspective;
    const [top, depth] = [optics.slope * optics.focus, optics.focus / NEAREST];
    const right = (top * optics.width) / optics.height;
    Object.assign(this.flat, {
      left: -right,
      right,
      top,
      bottom: -top,
      near: -depth,
      far: depth,
    }).updateProjectionMatrix();
    this.flat.position.set(...pose.position);
    this.flat.quaternion.set(...pose.rotation);
    return this.flat;
  }

  empty(): void {
    this.stage.empty();
    for (const overlay of [this.colliders, this.sweeps]) overlay.show([], ({ box }) => box);
    this.placed = [];
  }
}
