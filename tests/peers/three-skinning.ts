import { AnimationMixer, LoopOnce, Mesh, SkinnedMesh, Texture, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

/** Where three.js draws each mesh's vertices in the file's world: as it was saved, or at a time in a clip. */
export async function drawnByThree(
  glb: Uint8Array,
  moment?: { clip: number; seconds: number },
): Promise<Float32Array[]> {
  const loader = new GLTFLoader().register(() => ({ name: 'no pictures', loadTexture: async () => new Texture() }));
  const { scene, animations } = await loader.parseAsync(new Uint8Array(glb).buffer, '');
  if (moment) {
    const mixer = new AnimationMixer(scene);
    Object.assign(mixer.clipAction(animations[moment.clip]).setLoop(LoopOnce, 1).play(), { clampWhenFinished: true });
    mixer.setTime(moment.seconds);
  }
  scene.updateMatrixWorld(true);
  const [drawn, point] = [[] as Float32Array[], new Vector3()];
  scene.traverse((mesh) => {
    if (!(mesh instanceof Mesh || mesh instanceof SkinnedMesh)) return;
    const points = new Float32Array(3 * mesh.geometry.getAttribute('position').count);
    for (let vertex = 0; 3 * vertex < points.length; vertex++)
      mesh
        .getVertexPosition(vertex, point)
        .applyMatrix4(mesh.matrixWorld)
        .toArray(points, 3 * vertex);
    drawn.push(points);
  });
  return drawn;
}

/** The largest difference in any coordinate. */
export function farthestApart(a: Float32Array[], b: Float32Array[]): number {
  if (a.map(({ length }) => length).join() !== b.map(({ length }) => length).join()) return Infinity;
  return Math.max(
    ...a.map((points, i) => points.reduce((most, value, k) => Math.max(most, Math.abs(value - b[i][k])), 0)),
  );
}
