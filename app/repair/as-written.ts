// What import and export put right without being asked. A simulator that loads the user's own file gets none of it.
import { dynamicsOf } from '../asset/dynamics.ts';
import type { Asset, Collider, Part } from '../asset/schema.ts';
import { linksOf, weldOf } from '../formats/links.ts';
import { THINNEST } from '../geometry/hull.ts';
import { polytopeOf, thicknessOf } from '../geometry/polytope.ts';
import type { Fault } from '../physics/subject.ts';
import type { Change } from './change.ts';
import { resistanceText } from './wording.ts';

/** In these, a joint that states no friction or damping has none. In a project, export works them out. */
export const isSimulatorFile = (path: string): boolean => /\.(urdf|xacro|xml|mjcf|zip)$/i.test(path);

export const withoutSuppliedResistance = (asset: Asset): Asset => ({
  ...asset,
  parts: asset.parts.map((part) => ({
    ...part,
    joint: { ...part.joint, friction: part.joint.friction ?? 0, damping: part.joint.damping ?? 0 },
  })),
});

/** The friction and damping that export will add, for the joints that `reported` does not cover. */
export function suppliedResistance(asset: Asset, reported: Change[]): Change[] {
  const dynamics = dynamicsOf(asset);
  const covered = new Set(reported.flatMap(({ kind, parts }) => (kind === 'dynamics' ? parts : [])));
  return asset.parts.flatMap(({ id, joint }, i): Change[] => {
    const { friction, damping } = dynamics[i];
    const missing = (['friction', 'damping'] as const).filter(
      (field) => joint[field] === null && dynamics[i][field] > 0,
    );
    if (!missing.length || covered.has(id)) return [];
    const message = `${joint.name} stated no ${missing.join(' or ')}, and now has ${resistanceText(joint, friction, damping)}.`;
    return [{ kind: 'dynamics', parts: [id], message }];
  });
}

/** A hull of a flat mesh, which has only the token thickness that import gives it. */
export const isFlat = ({ geometry }: Collider): boolean =>
  geometry.kind === 'hull' &&
  geometry.points.length < 500 &&
  thicknessOf(polytopeOf(geometry.points)).width < 1.2 * THINNEST;

function flatColliders({ parts }: Asset): Fault[] {
  return parts
    .filter((part) => part.colliders.some(isFlat))
    .map(({ id, name }) => ({ check: 'solid', parts: [id], message: `${name} has a collider without thickness` }));
}

/** Moving links with nothing to weigh. In MJCF such parts only stand for the further joints of one body. */
function weightless(asset: Asset, sources: string[]): Part[] {
  if (!sources.some((path) => /\.(urdf|xacro)$/i.test(path))) return [];
  const links = linksOf(asset);
  const weighed = links.filter(({ part }) => part.inertial ?? part.mass ?? part.visuals.length + part.colliders.length);
  const welds = new Set(weighed.map(weldOf));
  return links.filter((link) => link.part.joint.type !== 'fixed' && !welds.has(link)).map(({ part }) => part);
}

/** The faults of a simulator's file that the check of its asset cannot see. */
export const hiddenFaults = (asset: Asset, sources: string[]): Fault[] => [
  ...flatColliders(asset),
  ...weightless(asset, sources).map(({ id, name }) => ({
    check: 'inertia',
    parts: [id],
    message: `${name} moves but has no mass`,
  })),
];

export const suppliedMasses = (asset: Asset, sources: string[]): Change[] =>
  weightless(asset, sources).map(({ id, name }) => ({
    kind: 'inertia',
    parts: [id],
    message: `Gave the empty link ${name} a token mass, since it moves.`,
  }));
