// Exports a vessel and an awkward label map for check_volumes.py: node --import tsx write-volumes.ts DIR
import { join } from 'node:path';
import { exportAsset } from '../../app/formats/export.ts';
import { vesselAsset } from '../../app/vessels/surfaces/vessel-asset.ts';
import { labelMapAsset } from '../../app/volumes/volume-asset.ts';
import { writeFolder } from '../../main/engine/write-folder.ts';
import { teacherVessel } from '../../native-models/datasets/vessels/teacher.ts';
import { awkwardMap } from '../support/volumes.ts';

/** It has calcium and a branch. */
const SEED = 8;

const folder = process.argv.at(2);
if (!folder) throw new Error('Name the folder to write to.');

for (const asset of [vesselAsset('vessel', teacherVessel(SEED).volume), labelMapAsset(awkwardMap(), console.warn)]) {
  const exported = exportAsset(asset, ['nifti', 'nrrd', 'stl', 'vtu']);
  await writeFolder(join(folder, exported.folder), exported.files, []);
}
