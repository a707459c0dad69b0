// The graphs and primitives of the Articraft-10K sample (Zhou et al., CC BY 4.0), as assets.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Asset, JointType, Part, Visual } from '../../../../app/asset/schema.ts';
import { boundsAround, cornersOf } from '../../../../app/geometry/bounds.ts';
import {
  identityPose,
  noRotation,
  normalize,
  subtract,
  type Quat,
  type Vec3,
} from '../../../../app/geometry/vector.ts';
import { materialNamed } from '../../../../app/objects/materials.ts';
import { OTHER } from '../../../../app/objects/vocabulary.ts';

interface Graph {
  id: string;
  category: string;
  parts: {
    name: string;
    parent: number;
    box: { center: Vec3; size: Vec3 } | null;
    joint: { type: JointType; origin?: Vec3; axis?: Vec3; range?: [number, number] | null } | null;
  }[];
}

type Primitive = [name: string, type: 'box' | 'cylinder' | 'sphere' | 'mesh', centre: Vec3, size: Vec3, wxyz: Quat];

export interface ArticraftObject {
  id: string;
  /** Never trained on. */
  heldBack: boolean;
  /** Its category is ours, or `OTHER`. A mesh stands as the corners of its bounding box. */
  asset: Asset;
}

const OURS: Record<string, string> = {
  hingeddoor_cabinet: 'cabinet',
  drawer_cabinet_with_sliding_drawers: 'dresser',
  desk_with_drawer: 'desk',
  refrigerator_with_hinged_doors: 'refrigerator',
  conventional_oven_with_dropdown_door: 'oven',
  toaster_oven: 'oven',
  microwave_oven: 'microwave',
  pedal_trash_bin_with_hinged_lid: 'bin',
  wheelie_bin_with_hinged_lid: 'bin',
  screwcap_bottle: 'bottle',
  dishwasher_with_dropdown_door_and_sliding_racks: 'dishwasher',
  frontload_washing_machine: 'washing-machine',
  top_load_washing_machine_with_hinged_lid: 'washing-machine',
  wall_safe_with_hinged_door_and_dial: 'safe',
  sewing_box_with_simple_hinged_lid: 'box',
  tackle_box_with_simple_hinged_lid: 'box',
  sliding_window: 'window',
  office_chair: 'office-chair',
  glasses: 'eyeglasses',
  usb_drive_with_swivel_cover: 'usb-stick',
  articulated_task_lamp: 'lamp',
  floor_lamp: 'lamp',
};
const MATERIAL = 'grey-plastic';
const THINNEST = 0.0005;
const BOX_TRIANGLES = [
  0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5,
];

const thick = (size: Vec3): Vec3 => size.map((metres) => Math.max(metres, THINNEST)) as Vec3;

function visualOf([, type, centre, extent, [w, x, y, z]]: Primitive, boxCentre: Vec3): Visual {
  const [size, plain] = [thick(extent), { bevel: 0, taper: 1 }];
  const geometries: Record<Primitive[1], () => Visual['geometry']> = {
    box: () => ({ kind: 'box', size, corner: 0, ...plain }),
    cylinder: () => ({ kind: 'cylinder', size, ...plain }),
    sphere: () => ({ kind: 'ellipsoid', size }),
    mesh: () => ({
      kind: 'mesh',
      positions: Float32Array.from(cornersOf(boundsAround([0, 0, 0], size)).flat()),
      indices: Uint32Array.from(BOX_TRIANGLES),
    }),
  };
  const rotation = [x, y, z, w].map((value) => value / Math.hypot(x, y, z, w)) as Quat;
  return { position: subtract(centre, boxCentre), rotation, geometry: geometries[type](), material: MATERIAL };
}

function assetOf(graph: Graph, primitives: Primitive[][]): Asset {
  const parts = graph.parts.map(({ name, parent, box, joint }, index): Part => {
    const [position, size] = [box?.center ?? ([0, 0, 0] as Vec3), thick(box?.size ?? [0, 0, 0])];
    return {
      id: `link${index}`,
      name,
      label: '',
      parent: parent < 0 ? null : `link${parent}`,
      box: { position, rotation: noRotation(), size },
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
      visuals: primitives[index].map((primitive) => visualOf(primitive, position)),
      colliders: box ? [{ ...identityPose(), geometry: { kind: 'box', size } }] : [],
      inertial: null,
      locks: [],
    };
  });
  return { name: graph.category, category: OURS[graph.category] ?? OTHER, parts, materials: [materialNamed(MATERIAL)] };
}

/** `data` is the folder of public data. The lines are sorted by category, so every fifth is a fair fifth of each. */
export function readArticraft(data: string): ArticraftObject[] {
  const lines = (name: string): string[] =>
    readFileSync(join(data, 'articulated/graphs/articraft', name), 'utf8')
      .trim()
      .split('\n');
  const primitives = lines('primitives.jsonl');
  return lines('graphs.jsonl').map((line, index) => {
    const graph = JSON.parse(line) as Graph;
    const { parts } = JSON.parse(primitives[index]) as { parts: Primitive[][] };
    return { id: graph.id, heldBack: index % 5 === 0, asset: assetOf(graph, parts) };
  });
}
