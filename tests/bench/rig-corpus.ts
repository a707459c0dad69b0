// Rigs meshes, and checks what comes out: `rig-corpus.ts OUT MESH...`. It writes each as GLB, MJCF and URDF for a judge,
// and OUT/posed.png, a sheet of them in the test animation, coloured by bone. Exits 1 on a spike or an invalid GLB.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Asset } from '../../app/asset/schema.ts';
import type { Skin } from '../../app/asset/skin-schema.ts';
import { contactSheet, type SheetCell } from '../../app/render/contact-sheet.ts';
import { pngOf } from '../../app/render/picture.ts';
import { renderAsset } from '../../app/render/render-asset.ts';
import { mergedMeshOf } from '../../app/rigs/character-mesh.ts';
import { extentOf } from '../../app/rigs/skeleton/skeleton.ts';
import { poseSkin } from '../../app/skinning/blend.ts';
import { stanceAt } from '../../app/skinning/clip.ts';
import { motionsOf } from '../../app/skinning/stance.ts';
import { influencesOf } from '../../app/skinning/weights.ts';
import { createEngine } from '../../main/engine/engine.ts';
import { createTools } from '../../main/engine/tools.ts';
import { khronosFaults } from '../peers/khronos.ts';
import { bareAsset } from '../support/characters.ts';
import { heading, row } from './statistics.ts';

const [out, ...files] = process.argv.slice(2);
const FRAMES = [30, 38, 46, 54];
/** An edge that grows by more than its length plus this share of the character's size is a spike. */
const SLACK = 0.03;

const posed = (asset: Asset, skin: Skin, frame: number): Float32Array =>
  poseSkin(skin, motionsOf(asset, stanceAt(asset.clips![0], frame))).positions;

/** The most that an edge grows, over what it may. */
function spikiness(asset: Asset): number {
  const slack = SLACK * extentOf(mergedMeshOf(asset)).longest;
  let worst = 0;
  for (const skin of asset.skins ?? [])
    for (const moved of FRAMES.map((frame) => posed(asset, skin, frame)))
      skin.mesh.indices.forEach((from, corner, all) => {
        const [a, b] = [3 * from, 3 * all[corner % 3 === 2 ? corner - 2 : corner + 1]];
        const [before, after] = [skin.mesh.positions, moved].map((p) =>
          Math.hypot(p[a] - p[b], p[a + 1] - p[b + 1], p[a + 2] - p[b + 2]),
        );
        worst = Math.max(worst, (after - before) / (before + slack));
      });
  return worst;
}

function pictureOf(asset: Asset, frame: number): SheetCell {
  const tint = (bone: number, channel: number): number =>
    0.55 + 0.42 * Math.cos(2 * Math.PI * (0.382 * bone + channel / 3));
  const meshes = (asset.skins ?? []).map((skin) => ({
    kind: 'mesh' as const,
    indices: skin.mesh.indices,
    positions: posed(asset, skin, frame),
    colors: skin.mesh.positions.map((_, at) =>
      influencesOf(skin.weights, Math.floor(at / 3)).reduce(
        (sum, [bone, weight]) => sum + weight * tint(bone, at % 3),
        0,
      ),
    ),
  }));
  return {
    picture: renderAsset(bareAsset(asset.name, ...meshes), { width: 320, samples: 1 }),
    label: asset.name,
    number: String(frame),
  };
}

const { api } = createEngine(createTools(), { progress() {}, candidate() {} });
const cells: SheetCell[] = [];
mkdirSync(out, { recursive: true });
heading('Mesh', 'Joints', 'Stretch', 'Validator errors');
for (const file of files) {
  const asset = (await api.rig('bench', (await api.open(file, { character: true })).asset))!;
  const [glb] = await api.export(asset, ['glb', 'mjcf', 'urdf', 'arthron'], out);
  const [stretch, errors] = [spikiness(asset), await khronosFaults(new Uint8Array(readFileSync(glb)), 'error')];
  row(asset.name, String(asset.parts.length), stretch.toFixed(2), String(errors.length));
  cells.push(pictureOf(asset, FRAMES[0]), pictureOf(asset, FRAMES[2]));
  if (stretch > 1 || errors.length) process.exitCode = 1;
}
writeFileSync(join(out, 'posed.png'), pngOf(contactSheet(cells, 4)));
