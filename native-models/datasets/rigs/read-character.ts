// Reads an artist's rig from a GLB, with the mesh and the joints in one and the same pose.
import { NodeIO, type Node, type Skin } from '@gltf-transform/core';
import { Matrix4, Vector3 } from 'three';
import { anatomicalTree } from './anatomy.ts';
import { INFLUENCES, type Character } from './character.ts';

export interface Poses {
  /** As the mesh was modelled. */
  bound: Character;
  /** As the file's nodes stand, which is often a frame of an animation. */
  shown: Character;
}

const Z_UP = new Matrix4().makeRotationX(Math.PI / 2);
const worldOf = (node: Node): Matrix4 => new Matrix4().fromArray(node.getWorldMatrix());

function inverseBind(skin: Skin, joint: number): Matrix4 {
  const elements = skin.getInverseBindMatrices()?.getElement(joint, [] as number[]);
  return elements ? new Matrix4().fromArray(elements) : new Matrix4();
}

/** The bind pose has axes of its own. They are taken to the world's as most joints take them, in quarter turns. */
function bindToWorld(skin: Skin): Matrix4 {
  const sum = new Array<number>(16).fill(0);
  skin.listJoints().forEach((joint, index) => {
    const { elements } = worldOf(joint).multiply(inverseBind(skin, index));
    elements.forEach((value, at) => (sum[at] += value));
  });
  const turn = new Matrix4().makeScale(0, 0, 0);
  let free = [0, 1, 2, 4, 5, 6, 8, 9, 10];
  while (free.length) {
    const best = free.reduce((a, b) => (Math.abs(sum[b]) > Math.abs(sum[a]) ? b : a));
    turn.elements[best] = Math.sign(sum[best]);
    free = free.filter((at) => at % 4 !== best % 4 && at >> 2 !== best >> 2);
  }
  return turn;
}

/** Where each joint stands in the bind pose. Further skins may be bound in spaces of their own, so the first decides. */
function bindPose(skins: Skin[]): Map<Node, Matrix4> {
  const pose = new Map<Node, Matrix4>();
  for (const skin of skins) {
    const joints = skin.listJoints();
    const shared = joints.findIndex((joint) => pose.has(joint));
    const toWorld = pose.get(joints[shared])?.clone().multiply(inverseBind(skin, shared)) ?? bindToWorld(skin);
    joints.forEach((joint, index) => {
      if (!pose.has(joint)) pose.set(joint, toWorld.clone().multiply(inverseBind(skin, index).invert()));
    });
  }
  return pose;
}

function characterIn(meshes: Node[], pose: Map<Node, Matrix4>): Character {
  const nodes = [...pose.keys()];
  const frames = [...pose.values()].map((frame) => Z_UP.clone().multiply(frame));
  const jointAbove = (node: Node | null): number =>
    !node ? -1 : pose.has(node) ? nodes.indexOf(node) : jointAbove(node.getParentNode());
  const [positions, indices, bones, weights]: number[][] = [[], [], [], []];
  const [point, moved, sum] = [new Vector3(), new Vector3(), new Vector3()];
  for (const node of meshes) {
    const [skin, holder] = [node.getSkin(), jointAbove(node)];
    if (!skin && holder < 0) continue;
    // A part without a skin, such as an antler, moves rigidly with the joint that it hangs from.
    const joints = skin ? skin.listJoints().map((joint) => nodes.indexOf(joint)) : [holder];
    const matrices = joints.map((joint, index) =>
      frames[joint]
        .clone()
        .multiply(skin ? inverseBind(skin, index) : worldOf(nodes[joint]).invert().multiply(worldOf(node))),
    );
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const [places, slots, shares] = ['POSITION', 'JOINTS_0', 'WEIGHTS_0'].map((name) => primitive.getAttribute(name));
      if (!places) continue;
      const first = positions.length / 3;
      const corners = primitive.getIndices()?.getArray() ?? Array.from({ length: places.getCount() }, (_, at) => at);
      for (const corner of corners) indices.push(first + corner);
      for (let vertex = 0; vertex < places.getCount(); vertex++) {
        point.fromArray(places.getElement(vertex, [] as number[]));
        const slot = skin && slots ? slots.getElement(vertex, [] as number[]) : [0, 0, 0, 0];
        const share = skin && shares ? shares.getElement(vertex, [] as number[]) : [1, 0, 0, 0];
        if (!share.some((weight) => weight > 0)) share[0] = 1;
        const total = share.reduce((a, b) => a + b);
        sum.set(0, 0, 0);
        for (let k = 0; k < INFLUENCES; k++) {
          if (share[k]) sum.addScaledVector(moved.copy(point).applyMatrix4(matrices[slot[k]]), share[k] / total);
          bones.push(joints[slot[k]]);
          weights.push(share[k] / total);
        }
        positions.push(sum.x, sum.y, sum.z);
      }
    }
  }
  const joints = nodes.map((node, index) => ({
    position: point.setFromMatrixPosition(frames[index]).toArray(),
    parent: jointAbove(node.getParentNode()),
  }));
  return anatomicalTree(
    {
      positions: Float32Array.from(positions),
      indices: Uint32Array.from(indices),
      joints,
      bones: Uint16Array.from(bones),
      weights: Float32Array.from(weights),
    },
    nodes.map((node) => node.getName()),
  );
}

export async function readCharacter(path: string): Promise<Poses> {
  const root = (await new NodeIO().read(path)).getRoot();
  const meshes = root.listNodes().filter((node) => node.getMesh());
  const bound = bindPose(root.listSkins());
  const shown = new Map([...bound.keys()].map((node) => [node, worldOf(node)]));
  return { bound: characterIn(meshes, bound), shown: characterIn(meshes, shown) };
}
