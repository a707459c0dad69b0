import { PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import type { JointValues } from '../../app/asset/kinematics.ts';
import type { Asset } from '../../app/asset/schema.ts';
import { FIELD_OF_VIEW, frame, THREE_QUARTER } from './framing.ts';
import { Stage } from './stage.ts';

/** Takes square three-quarter pictures of assets, off screen, on a clear background. */
export class Photographer {
  private readonly renderer = new WebGLRenderer({ alpha: true, antialias: true });
  private readonly scene = new Scene();
  private readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  private readonly stage = new Stage(this.renderer, this.scene);

  constructor(pixels: number) {
    this.renderer.setSize(pixels, pixels, false);
    this.scene.add(this.stage);
  }

  /**
   * Await `loadPictures` first, if the asset may have textures. Copy the canvas before yielding to the event loop,
   * after which the browser may clear it.
   */
  shoot(asset: Asset, values: JointValues = {}): HTMLCanvasElement {
    this.stage.show(asset, values);
    frame(this.camera, this.stage.model.points(), THREE_QUARTER, 0.82);
    this.renderer.render(this.scene, this.camera);
    return this.renderer.domElement;
  }
}
