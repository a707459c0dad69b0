// Generates an asset of every category, loading the models once: node --import tsx write-generated.ts DIR
import { createEngine } from '../../main/engine/engine.ts';
import { createTools } from '../../main/engine/tools.ts';

/** The judge takes seconds an asset. `npm run scores` gives pass rates over many seeds. */
const [FIRST_SEED, COUNT] = [1, 1];

const folder = process.argv.at(2);
if (!folder) throw new Error('Name the folder to write to.');

let written = 0;
const { api } = createEngine(createTools(), {
  progress: () => {},
  async candidate(category, candidate) {
    if ('error' in candidate) return console.log(`${category}, seed ${candidate.seed}: ${candidate.error}`);
    await api.export(candidate.asset, ['mjcf', 'urdf', 'glb', 'usd'], folder);
    written++;
  },
});
const { categories } = await api.info();
for (const category of categories) await api.generate(category, { category, seed: FIRST_SEED }, COUNT);
console.log(`generated ${written} of ${COUNT * categories.length}`);
process.exitCode = written && written === COUNT * categories.length ? 0 : 1;
