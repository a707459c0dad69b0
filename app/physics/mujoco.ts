import type { MainModule } from '@mujoco/mujoco';

export type Mujoco = MainModule;

let loading: Promise<Mujoco> | undefined;

/** One instance for the process, loaded on first use. It prints nothing: its errors arrive as exceptions. */
export function loadMujoco(): Promise<Mujoco> {
  const silent = (): void => undefined;
  loading ??= import('@mujoco/mujoco').then(({ default: start }) => start({ print: silent, printErr: silent }));
  return loading;
}
