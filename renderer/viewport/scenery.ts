import { Box3, Group, OrthographicCamera, Vector3, type Camera, type Scene, type WebGLRenderer } from 'three';
import { travelOf } from '../../app/asset/kinematics.ts';
import type { Part } from '../../app/asset/schema.ts';
import type { Stance } from '../../app/asset/skin-schema.ts';
import { boundsOfPoints } from '../../app/geometry/bounds.ts';
import { add, type Vec3 } from '../../app/geometry/vector.ts';
import { extentOf, needsFloor } from '../../app/simulation/extent.ts';
import { motionOf, ownMotionOf, placeOf } from '../../app/simulation/posture.ts';
import type { ViewState } from '../store/view.ts';
import { isSkinned } from './bones.ts';
import { FloorGrid } from './floor-grid.ts';
import type { Setting } from './gizmos/handle.ts';
import { NEAREST, type Lens } from './lens.ts';
import { useLooks } from './looks.ts';
import { COLLIDERS, Overlay, SWEEPS } from './overlays.ts';
import { TINT } from './part-model.ts';
import { shownPhysical } from './physical.ts';
import { BONE_TINT } from './skin-model.ts';
import { Stage } from './stage.ts';

const sweeps = ({ joint }: Part): boolean => travelOf(joint)[0] < travelOf(joint)[1];

/** Enough of a stance to drive pose correctives. */
const simulatedStance = ({ asset, motions, stance }: Setting): Stance => ({
  translation: [0, 0, 0],
  morphs: stance?.morphs,
  rotations: Object.fromEntries(asset.parts.map((part) => [part.id, ownMotionOf(motions, part).rotation])),
});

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
    BONE_TINT.color.set(colour('--accent'));
    this.grid.paint(colour('--grid'));
    this.colliders.paint(colour('--collider'));
    this.sweeps.paint(colour('--revolute'));
  }

  show(setting: Setting | null, { selection, options }: ViewState): void {
    this.visible = setting !== null;
    if (!setting) return this.empty();
    const [{ asset, motions, stance, simulated, parts, unit }, looks] = [setting, useLooks.getState()];
    if (looks.standIn) return this.standBack(setting, looks.standIn.corners, options.grid);
    this.stage.highlight(selection, options.xray, looks);
    // In X-ray the selection alone casts shadows.
    const placed = [asset, motions, options.xray && selection, unit.size, looks];
    if (placed.some((input, i) => input !== this.placed[i])) {
      const extent = extentOf(asset);
      const floor = needsFloor(asset) || isSkinned(asset) ? extent.low[2] : undefined;
      this.stage.place(asset, motions, floor, simulated && isSkinned(asset) ? simulatedStance(setting) : stance);
      // The grid's patch goes along with a walk.
      const [x, y] = stance?.translation ?? [0, 0];
      this.grid.lay({ low: add(extent.low, [x, y, 0]), high: add(extent.high, [x, y, 0]) }, unit.size);
      this.placed = placed;
    }
    this.grid.visible = options.grid;
    const solid = options.colliders
      ? (shownPhysical(asset)?.parts ?? []).filter(({ colliders }) => colliders.length > 0)
      : [];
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

  private standBack({ asset, unit }: Setting, corners: Vec3[] | undefined, grid: boolean): void {
    this.grid.visible = grid && !corners;
    if (this.placed[0] === asset && this.placed[1] === corners) return;
    this.empty();
    const extent = corners ? boundsOfPoints(corners) : extentOf(asset);
    this.stage.light(new Box3(new Vector3(...extent.low), new Vector3(...extent.high)));
    this.grid.lay(extent, unit.size);
    this.placed = [asset, corners];
  }
}
