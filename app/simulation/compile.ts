import type { MjModel } from '@mujoco/mujoco';
import { strFromU8, strToU8 } from 'fflate';
import type { Asset } from '../asset/schema.ts';
import { messageOf, UserError } from '../errors.ts';
import { exportAsset } from '../formats/export.ts';
import type { Mujoco } from '../physics/mujoco.ts';
import { extentOf, needsFloor } from './extent.ts';

const FOLDER = '/simulation';

function withFloor(mjcf: Uint8Array, height: number): Uint8Array {
  const floor = `<geom type="plane" size="0 0 1" pos="0 0 ${height}"/>`;
  return strToU8(strFromU8(mjcf).replace('<worldbody>', `<worldbody>${floor}`));
}

/** Compiles the very files of an MJCF export. The caller deletes the model. */
export function compileExport(mujoco: Mujoco, asset: Asset, floor = extentOf(asset).low[2]): MjModel {
  const { files, entries } = exportAsset(asset, ['mjcf']);
  for (const [path, bytes] of files) {
    const file = `${FOLDER}/${path}`;
    const floored = path === entries[0] && needsFloor(asset);
    mujoco.FS.mkdirTree(file.slice(0, file.lastIndexOf('/')), 0o777);
    mujoco.FS.writeFile(file, floored ? withFloor(bytes, floor) : bytes);
  }
  try {
    return mujoco.MjModel.from_xml_path(`${FOLDER}/${entries[0]}`);
  } catch (error) {
    const reason = messageOf(error).replace(/^(MuJoCo Error: |Error: )+/, '');
    throw new UserError(`MuJoCo cannot compile ${entries[0]}: ${reason.trim()}`);
  } finally {
    for (const path of files.keys()) mujoco.FS.unlink(`${FOLDER}/${path}`);
  }
}
