// How often a prompt's counts and sizes are met, measured on the finished asset's meshes.
import type { Asset } from '../../app/asset/schema.ts';
import { boundsOfPoints, sizeOf } from '../../app/geometry/bounds.ts';
import { surfacePoints } from '../../app/geometry/solid-mesh.ts';
import { compose, transform, type Vec3 } from '../../app/geometry/vector.ts';
import type { ObjectTools } from '../../app/objects/generate.ts';
import { tallyOf } from '../../app/objects/sketch.ts';
import { Random } from '../../app/random.ts';
import { attempt } from './pass-rates.ts';
import { heading, percent, row } from './statistics.ts';

export const measured = ({ parts }: Asset): Vec3 =>
  sizeOf(
    boundsOfPoints(
      parts.flatMap(({ box, visuals }) =>
        visuals.flatMap((visual) =>
          surfacePoints(visual.geometry).map((point) => transform(compose(box, visual), point)),
        ),
      ),
    ),
  );

export async function prompts(tools: ObjectTools, seeds: number[]): Promise<void> {
  let [delivered, obeyed, worst] = [0, 0, 0];
  for (const seed of seeds) {
    const random = new Random(seed);
    const category = random.pick(['cabinet', 'cabinet', 'dresser']);
    const [doors, drawers] =
      category === 'cabinet' ? [random.integer(1, 4), random.integer(0, 4)] : [0, random.integer(2, 9)];
    const width = random.integer(45, 60) + 30 * (doors ? doors - 1 : Math.floor(drawers / 3));
    const prompt = `${category}, ${doors} doors, ${drawers} drawers, ${width} cm wide`;
    const asset = await attempt({ prompt, seed }, tools);
    if (!asset) {
      console.error(`Nothing for "${prompt}"`);
      continue;
    }
    delivered++;
    obeyed += Number(tallyOf(asset.parts, 'door') === doors && tallyOf(asset.parts, 'drawer') === drawers);
    worst = Math.max(worst, Math.abs(measured(asset)[0] - width / 100));
  }
  heading('Prompts', 'Delivered', 'Of those, with the counts asked for', 'Worst error of width');
  row(seeds.length, percent(delivered, seeds.length), percent(obeyed, delivered), `${(1000 * worst).toFixed(2)} mm`);
}
