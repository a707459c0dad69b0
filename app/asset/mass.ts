import { drawnShapeOf } from '../geometry/collider-shape.ts';
import { inertialOfGeometry, isPhysical, placeInertial, sumInertials, type Inertial } from '../geometry/inertia.ts';
import type { Asset, Part } from './schema.ts';

/** kg/m³, for geometry whose material is unknown: between wood and plastic. */
export const DEFAULT_DENSITY = 700;

/** Simulators refuse a moving body without mass, so an empty link weighs a gram. */
const PLACEHOLDER: Inertial = { mass: 0.001, centre: [0, 0, 0], inertia: [1e-8, 1e-8, 1e-8, 0, 0, 0] };

/**
 * A part's mass properties, in the frame of its box: those that it states, if a real body could have them, or else
 * the sum over its visuals (its colliders, if it has none). Where solids overlap, both count.
 */
function naturalInertial(asset: Asset, part: Part): Inertial {
  if (part.inertial && isPhysical(part.inertial)) return part.inertial;
  const densityOf = (name: string): number =>
    asset.materials.find((material) => material.name === name)?.density ?? DEFAULT_DENSITY;
  const pieces = part.visuals.length
    ? part.visuals.map((each) => placeInertial(each, inertialOfGeometry(each.geometry, densityOf(each.material))))
    : part.colliders.map((each) =>
        placeInertial(each, inertialOfGeometry(drawnShapeOf(each.geometry), DEFAULT_DENSITY)),
      );
  const total = sumInertials(pieces);
  return isPhysical(total) ? total : structuredClone(PLACEHOLDER);
}

/** As the part states them or its shape gives them, scaled to its `mass` if it has one. */
export function inertialOf(asset: Asset, part: Part): Inertial {
  const natural = naturalInertial(asset, part);
  if (part.mass === undefined) return natural;
  const factor = part.mass / natural.mass;
  return {
    ...natural,
    mass: part.mass,
    inertia: natural.inertia.map((value) => value * factor) as Inertial['inertia'],
  };
}
