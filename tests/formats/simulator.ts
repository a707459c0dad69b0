// Loads exported files in MuJoCo, as a user's program would.
import type { MjData, MjModel } from '@mujoco/mujoco';
import { mkdirSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Asset } from '../../app/asset/schema.ts';
import { exportAsset, type ExportFormat } from '../../app/formats/export.ts';
import type { Pose } from '../../app/geometry/vector.ts';
import { loadMujoco } from '../../app/physics/mujoco.ts';

export const mujoco = await loadMujoco();

export class Simulation {
  readonly model: MjModel;
  readonly data: MjData;

  constructor(files: Map<string, Uint8Array | string>, entry: string) {
    const root = `/model${mounts++}`;
    for (const [path, bytes] of files) {
      mujoco.FS.mkdirTree(dirname(`${root}/${path}`).replaceAll('\\', '/'), 0o777);
      mujoco.FS.writeFile(`${root}/${path}`, bytes);
    }
    try {
      this.model = mujoco.MjModel.from_xml_path(`${root}/${entry}`);
    } finally {
      for (const path of files.keys()) mujoco.FS.unlink(`${root}/${path}`);
    }
    this.data = new mujoco.MjData(this.model);
  }

  body(name: string): number {
    return this.idOf(mujoco.mjtObj.mjOBJ_BODY.value, name);
  }

  joint(name: string): number {
    return this.idOf(mujoco.mjtObj.mjOBJ_JOINT.value, name);
  }

  set(values: Record<string, number>): void {
    for (const [name, value] of Object.entries(values))
      this.data.qpos[this.model.jnt_qposadr[this.joint(name)]] = value;
    mujoco.mj_kinematics(this.model, this.data);
  }

  value(name: string): number {
    return this.data.qpos[this.model.jnt_qposadr[this.joint(name)]];
  }

  run(seconds: number): void {
    for (let steps = seconds / this.model.opt.timestep; steps > 0; steps--) mujoco.mj_step(this.model, this.data);
  }

  poseOf(name: string): Pose {
    const body = this.body(name);
    const [x, y, z] = this.data.xpos.subarray(3 * body);
    const [w, i, j, k] = this.data.xquat.subarray(4 * body);
    return { position: [x, y, z], rotation: [i, j, k, w] };
  }

  /** Runs `use`, then frees the model. */
  with<T>(use: (simulation: this) => T): T {
    try {
      return use(this);
    } finally {
      this.data.delete();
      this.model.delete();
    }
  }

  private idOf(kind: number, name: string): number {
    const id = mujoco.mj_name2id(this.model, kind, name);
    if (id < 0) throw new Error(`The model has no "${name}"`);
    return id;
  }
}

let mounts = 0;

export function simulate(asset: Asset, format: 'mjcf' | 'urdf'): Simulation {
  const { files, entries } = exportAsset(asset, [format]);
  return new Simulation(files, entries[0]);
}

/** The greatest difference between two poses, in metres or quaternion components. */
export function poseError(a: Pose, b: Pose): number {
  const gap = (p: number[], q: number[], sign: number): number =>
    Math.max(...p.map((value, k) => Math.abs(value - sign * q[k])));
  return Math.max(
    gap(a.position, b.position, 1),
    Math.min(gap(a.rotation, b.rotation, 1), gap(a.rotation, b.rotation, -1)),
  );
}

export function saveExport(asset: Asset, directory: string, formats: readonly ExportFormat[] = ['mjcf', 'urdf']): void {
  const { folder, files } = exportAsset(asset, formats);
  for (const [path, bytes] of files) {
    mkdirSync(dirname(join(directory, folder, path)), { recursive: true });
    writeFileSync(join(directory, folder, path), bytes);
  }
}

export const readFromDisk = (path: string): Promise<Uint8Array | undefined> => readFile(path).catch(() => undefined);
