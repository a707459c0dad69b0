import { strToU8 } from 'fflate';
import { Vector3, type Matrix4 } from 'three';
import type { Asset } from '../asset/schema.ts';
import type { SkinWeights } from '../asset/skin-schema.ts';
import { mergeMeshes, type MergedMesh } from '../rigs/character-mesh.ts';
import { writeLevels, writeRigInfo } from '../rigs/skeleton-text.ts';
import { jointsOfParts, type NamedJoint } from '../skinning/skeleton.ts';
import { influencesOf, vertexCountOf, weightsOf, type Influence } from '../skinning/weights.ts';
import { transformed } from './drawn-mesh.ts';
import { toFileFrame, type FileFrame } from './file-frame.ts';
import { addRows } from './obj-writer.ts';
import type { RIG_FORMATS } from './rig-formats.ts';
import { TextBuffer } from './text-buffer.ts';
import type { Writer } from './writer.ts';

const Y_UP: FileFrame = { up: 'y', metresPerUnit: 1 };

/** From the asset's frame to that of its skeleton text, which is its GLB's too. */
export const toSkeletonFrame = ({ fileFrame = Y_UP }: Asset): Matrix4 => toFileFrame(fileFrame);

export const movedJoints = (joints: readonly NamedJoint[], matrix: Matrix4): NamedJoint[] =>
  joints.map((joint) => ({ ...joint, position: new Vector3(...joint.position).applyMatrix4(matrix).toArray() }));

const writtenJoints = (asset: Asset): NamedJoint[] => movedJoints(jointsOfParts(asset), toSkeletonFrame(asset));

/** Of all the skins in turn, with bones that index the parts. */
function mergedWeights({ parts, skins = [] }: Asset, most?: number): SkinWeights {
  const rows = skins.flatMap(({ bones, weights }) => {
    const places = bones.map((bone) => parts.findIndex(({ id }) => id === bone));
    return Array.from({ length: vertexCountOf(weights) }, (_, vertex) =>
      influencesOf(weights, vertex).map(([bone, weight]): Influence => [places[bone], weight]),
    );
  });
  return weightsOf(rows.length, (vertex) => rows[vertex], most);
}

/** Nothing but vertices and faces, so that no reader splits or reorders them. */
function writeBareObj({ positions, indices }: MergedMesh, matrix: Matrix4): Uint8Array {
  const text = new TextBuffer();
  addRows(text, 'v', transformed(positions, matrix), 3, 8);
  addRows(
    text,
    'f',
    indices.map((index) => index + 1),
    3,
    0,
  );
  return text.bytes();
}

export const RIG_WRITERS: Record<keyof typeof RIG_FORMATS, Writer> = {
  skel: ({ asset }, entry) => [[entry, strToU8(writeLevels(writtenJoints(asset)))]],
  rignet: ({ asset, options }, entry) => [
    [entry, strToU8(writeRigInfo(writtenJoints(asset), mergedWeights(asset, options.influences)))],
    [
      entry.replace(/txt$/, 'obj'),
      writeBareObj(mergeMeshes((asset.skins ?? []).map(({ mesh }) => mesh)), toSkeletonFrame(asset)),
    ],
  ],
};
