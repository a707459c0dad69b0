// How a glTF scene stands, as it was saved or at a moment of an animation, as a stance of its bones.
import type { Node } from '@gltf-transform/core';
import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Part } from '../asset/schema.ts';
import type { Stance } from '../asset/skin-schema.ts';
import { turnAbout } from '../geometry/frames.ts';
import {
  add,
  compose,
  identityPose,
  invert,
  length,
  subtract,
  transform,
  type Pose,
  type Quat,
  type Vec3,
} from '../geometry/vector.ts';
import { isInvertible, stretchOf, type SceneBone } from './gltf-skeleton.ts';
import type { Tracks } from './gltf-tracks.ts';

/** Less than this is the file's rounding: of a quaternion, and as a share of the asset's size. */
const ROUNDING = 1e-5;

export interface RiggedScene {
  /** Parents first. */
  nodes: Node[];
  bones: SceneBone[];
  /** One for each bone. */
  parts: Part[];
  /** The names of each node's morphs. Those that the pose drives have none. */
  morphs: Map<Node, (string | undefined)[]>;
  toAsset: Matrix4;
  size: number;
}

export class StanceReader {
  /** Whether any stance so far has had to leave out a bone's change of size. */
  stretched = false;
  private readonly unrests: Matrix4[];

  constructor(private readonly scene: RiggedScene) {
    this.unrests = scene.bones.map(({ rest }) => scene.toAsset.clone().multiply(rest).invert());
  }

  at(tracks: Tracks = new Map(), time = 0): Stance {
    const { bones, parts, size } = this.scene;
    const motions = this.motionsAt(tracks, time);
    const [rotations, shifts]: [[string, Quat][], [string, Vec3][]] = [[], []];
    let translation: Vec3 = [0, 0, 0];
    parts.forEach(({ id, joint: { pivot } }, bone) => {
      const own = compose(invert(motions[bones[bone].parent] ?? identityPose()), motions[bone]);
      const shift = subtract(transform(own, pivot), pivot);
      if (Math.hypot(...own.rotation.slice(0, 3)) > ROUNDING) rotations.push([id, own.rotation]);
      if (!(length(shift) > ROUNDING * size)) return;
      if (bone === 0) translation = shift;
      else shifts.push([id, shift]);
    });
    const morphs = [...this.scene.morphs].flatMap(([node, names]) => {
      const stated = node.getWeights().length ? node.getWeights() : (node.getMesh()?.getWeights() ?? []);
      const weights = tracks.get(node)?.weights?.at(time) ?? stated;
      return names.flatMap((name, i) => (name && weights[i] ? [[name, weights[i]] as const] : []));
    });
    return {
      rotations: Object.fromEntries(rotations),
      translation,
      ...(shifts.length > 0 && { shifts: Object.fromEntries(shifts) }),
      ...(morphs.length > 0 && { morphs: Object.fromEntries(morphs) }),
    };
  }

  private motionsAt(tracks: Tracks, time: number): Pose[] {
    const { nodes, bones, parts, toAsset } = this.scene;
    const worlds = new Map<Node | null | undefined, Matrix4>();
    const [position, rotation, scale] = [new Vector3(), new Quaternion(), new Vector3()];
    for (const node of nodes) {
      const own = tracks.get(node);
      position.fromArray(own?.translation?.at(time) ?? node.getTranslation());
      rotation.fromArray(own?.rotation?.at(time) ?? node.getRotation()).normalize();
      scale.fromArray(own?.scale?.at(time) ?? node.getScale());
      worlds.set(
        node,
        new Matrix4().compose(position, rotation, scale).premultiply(worlds.get(node.getParentNode()) ?? toAsset),
      );
    }
    return bones.map(({ node }, bone) => {
      const world = worlds.get(node);
      if (!world) return identityPose();
      const [motion, { pivot }] = [world.clone().multiply(this.unrests[bone]), parts[bone].joint];
      if (stretchOf(motion) > 0.02) this.stretched = true;
      if (isInvertible(motion)) motion.decompose(position, rotation, scale);
      else rotation.identity();
      const turn = turnAbout(pivot, rotation.normalize().toArray());
      return {
        ...turn,
        position: add(turn.position, subtract(position.setFromMatrixPosition(world).toArray(), pivot)),
      };
    });
  }
}
