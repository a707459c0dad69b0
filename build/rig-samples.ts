// `tsx build/rig-samples.ts`: rigs our own characters with the current model, and draws a thumbnail of each.
import { join } from 'node:path';
import { createEngine } from '../main/engine/engine.ts';
import { createTools } from '../main/engine/tools.ts';
import { SAMPLES } from '../main/paths.ts';
import { bareAsset, bead, DINOSAUR, FOX, modelled } from '../tests/support/characters.ts';
import { writeSamples, type Sample } from './write-samples.ts';

const SIDES = [-1, 1];

const CHARACTERS = [
  bareAsset(
    'fox',
    modelled(FOX, 0.011, 0.007),
    bead([0, -0.455, 0.478, 0.012]),
    ...SIDES.map((side) => bead([side * 0.036, -0.376, 0.522, 0.009])),
  ),
  bareAsset('dinosaur', modelled(DINOSAUR, 0.022), ...SIDES.map((side) => bead([side * 0.092, -0.52, 1.195, 0.02]))),
];

const { api } = createEngine(createTools(), { progress() {}, candidate() {} });
const samples: Sample[] = [];
for (const character of CHARACTERS) {
  const asset = await api.rig('sample', character);
  if (!asset) throw new Error(`${character.name} was not rigged.`);
  samples.push({ asset });
  console.log(`${asset.name}: ${asset.parts.map(({ name }) => name).join(' ')}`);
}
await writeSamples(join(SAMPLES, 'rig'), samples);
