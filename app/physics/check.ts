// Whether an asset is ready for a simulator, by MuJoCo's own geometry and dynamics. docs/repair.md lists the checks.
import type { Asset } from '../asset/schema.ts';
import { messageOf } from '../errors.ts';
import { linksOf, type Link } from '../formats/links.ts';
import { hullNames } from '../formats/names.ts';
import { sizeOf } from '../geometry/bounds.ts';
import { Extents } from './extent.ts';
import { inertia } from './inertia-check.ts';
import { moves, opens, settles, sweeps } from './motion-checks.ts';
import { loadMujoco, type Mujoco } from './mujoco.ts';
import { physicalOf } from './physical.ts';
import { Scene } from './scene.ts';
import { attached, rests, solid } from './shape-checks.ts';
import { fault, type Fault, type Subject } from './subject.ts';

export type { Fault };

/** Returns no faults for an asset that is ready. `generated` adds what our own designs owe: `opens` and `stays`. */
export type Checker = (asset: Asset, options?: { generated?: boolean }) => Fault[];

function compileFault(error: unknown, links: Link[]): Fault {
  const message = messageOf(error);
  const hullName = hullNames(links);
  const named = links.filter((link) =>
    [link.name, link.jointName, ...link.colliders.map((_, i) => hullName(link, i))].some((name) =>
      message.includes(`'${name}'`),
    ),
  );
  return fault('compiles', named, message.split('\n')[0]);
}

function check(mujoco: Mujoco, asset: Asset, generated: boolean): Fault[] {
  const links = linksOf(asset);
  const inertias = [...inertia(links)];
  if (!links.some((link) => link.colliders.length))
    return [...inertias, fault('solid', links, 'no part has a collider')];
  let scene: Scene;
  try {
    scene = new Scene(mujoco, links);
  } catch (error) {
    return [...inertias, compileFault(error, links)];
  }
  try {
    const extents = new Extents(asset);
    const size = Math.max(...sizeOf(extents.bounds(asset.parts)));
    const free = scene.moving.filter((link) => !link.coupling?.source);
    const subject: Subject = { asset, links, free, scene, extents, size };
    const overlaps = [...rests(subject)];
    return [
      ...inertias,
      ...moves(subject),
      ...solid(subject),
      ...attached(subject),
      ...overlaps,
      ...sweeps(subject),
      ...(generated ? opens(subject) : []),
      // Parts that start inside each other fly apart, which is slow to simulate and says nothing new.
      ...(overlaps.length ? [] : settles(subject, generated)),
    ];
  } finally {
    scene.dispose();
  }
}

export async function loadChecker(): Promise<Checker> {
  const mujoco = await loadMujoco();
  return (asset, options) => check(mujoco, physicalOf(asset), options?.generated ?? false);
}
