// New shapes for the Articraft graphs of our categories, given only their boxes and joints.
import { readFileSync } from 'node:fs';
import type { Asset, JointType, Part } from '../../app/asset/schema.ts';
import { identityPose, noRotation, normalize, type Vec3 } from '../../app/geometry/vector.ts';
import type { ObjectTools } from '../../app/objects/generate.ts';
import { dataPath } from '../support/judge.ts';
import { attempt, countPassing } from './pass-rates.ts';
import { heading, row } from './statistics.ts';

interface Graph {
  id: string;
  category: string;
  parts: {
    parent: number;
    box: { center: Vec3; size: Vec3 } | null;
    joint: { type: JointType; origin?: Vec3; axis?: Vec3; range?: [number, number] | null } | null;
  }[];
}

const OURS: Record<string, string> = {
  hingeddoor_cabinet: 'cabinet',
  drawer_cabinet_with_sliding_drawers: 'dresser',
  desk_with_drawer: 'desk',
  refrigerator_with_hinged_doors: 'refrigerator',
  conventional_oven_with_dropdown_door: 'oven',
  microwave_oven: 'microwave',
  pedal_trash_bin_with_hinged_lid: 'bin',
  screwcap_bottle: 'bottle',
};

function assetOf(graph: Graph): Asset {
  const parts = graph.parts.map(({ parent, box, joint }, index): Part => {
    const size: Vec3 = box?.size ?? [0.001, 0.001, 0.001];
    return {
      id: `link${index}`,
      name: `link${index}`,
      label: '',
      parent: parent < 0 ? null : `link${parent}`,
      box: { position: box?.center ?? [0, 0, 0], rotation: noRotation(), size },
      joint: {
        name: `joint${index}`,
        type: joint?.type ?? 'fixed',
        pivot: joint?.origin ?? [0, 0, 0],
        rotation: noRotation(),
        axis: normalize(joint?.axis ?? [0, 0, 1]),
        range: joint?.range ?? [0, 0],
        damping: null,
        friction: null,
      },
      visuals: [],
      colliders: box ? [{ ...identityPose(), geometry: { kind: 'box', size } }] : [],
      inertial: null,
      locks: [],
    };
  });
  return { name: graph.category, category: '', parts, materials: [] };
}

export function articraftObjects(): { category: string; asset: Asset }[] {
  const lines = readFileSync(dataPath('articulated/graphs/articraft/graphs.jsonl'), 'utf8').trim().split('\n');
  const graphs = lines.map((line) => JSON.parse(line) as Graph).filter((graph) => graph.category in OURS);
  return graphs.map((graph) => ({ category: OURS[graph.category], asset: assetOf(graph) }));
}

export async function articraft(tools: ObjectTools): Promise<void> {
  heading('Category', 'Objects', 'Recognised', 'Pass the judge');
  const totals = [0, 0, 0];
  const objects = articraftObjects();
  for (const category of Object.values(OURS)) {
    const results: (Asset | undefined)[] = [];
    for (const { asset } of objects.filter((object) => object.category === category))
      results.push(await attempt({ from: asset, seed: 1 }, tools));
    const counts = [
      results.length,
      results.filter((result) => result?.category === category).length,
      ...countPassing([results]),
    ];
    counts.forEach((count, column) => (totals[column] += count));
    row(category, ...counts);
  }
  row('all', ...totals);
}
