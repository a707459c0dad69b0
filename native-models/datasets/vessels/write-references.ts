// Writes the references that `evaluate vessels` scores against.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { anatomyOf } from '../../../app/vessels/anatomy.ts';
import { REFERENCES, referencesTable } from '../../../app/vessels/references.ts';
import { MODELS_FOLDER } from '../datasets.ts';
import { FIRST_UNSEEN_SEED, teacherVessel } from './teacher.ts';

const COUNT = 200;

const anatomies = Array.from({ length: COUNT }, (_, i) => anatomyOf(teacherVessel(FIRST_UNSEEN_SEED + i).volume));
const folder = join(MODELS_FOLDER, REFERENCES.folder);
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, REFERENCES.file), `${JSON.stringify(referencesTable(anatomies))}\n`);
