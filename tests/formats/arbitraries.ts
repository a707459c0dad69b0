// Random solids, rotations and trees of parts for property tests.
import fc from 'fast-check';
import { travelOf } from '../../app/asset/kinematics.ts';
import { JOINT_TYPES, type Asset, type Solid } from '../../app/asset/schema.ts';
import { clamp, DEGREE, normalize, type Vec3 } from '../../app/geometry/vector.ts';
import { rotationOfRpy } from '../../app/formats/rpy.ts';
import { assetOf, partOf, placed } from './assets.ts';

/** From 0.5 mm to 1.5 m. */
const metres = fc.integer({ min: 0, max: 36 }).map((step) => 0.0005 * 1.25 ** step);
const rounding = fc.oneof(fc.constant(0), metres);
const size = fc.tuple(metres, metres, metres);
const prism = { size, bevel: rounding, taper: fc.constantFrom(1, 1, 0.9, 0.4, 0.01, 0) };
export const solids: fc.Arbitrary<Solid> = fc.oneof(
  fc.record({ kind: fc.constant('box' as const), corner: rounding, ...prism }),
  fc.record({ kind: fc.constant('cylinder' as const), ...prism }),
  fc.record({ kind: fc.constant('tube' as const), corner: rounding, wall: metres, ...prism }),
  fc.record({ kind: fc.constantFrom('ellipsoid' as const, 'arc' as const), size }),
);

const triple = (each: fc.Arbitrary<number>): fc.Arbitrary<Vec3> => fc.tuple(each, each, each);
const signed = fc.integer({ min: -100, max: 100 }).map((value) => value / 100);
const angle = fc
  .oneof(fc.constantFrom(0, 90, -90, 180), fc.integer({ min: -180, max: 180 }))
  .map((degrees) => degrees * DEGREE);
export const rotations = triple(angle).map(rotationOfRpy);
const directions = triple(signed)
  .filter((vector) => vector.some(Boolean))
  .map(normalize);

const limbs = fc.record({
  parent: fc.nat(),
  solid: solids,
  place: triple(signed),
  turns: fc.tuple(rotations, rotations),
  value: signed,
  joint: fc.record({
    type: fc.constantFrom('fixed', 'revolute', 'continuous', 'prismatic'),
    pivot: triple(signed),
    rotation: rotations,
    axis: directions,
    range: fc.constantFrom<[number, number]>([-1, 1], [0.25, 1], [-2, -0.5]),
  }),
});

/** An asset with every frame turned, whose parts and joints are named by their ids, and a value for each joint. */
export const trees: fc.Arbitrary<{ asset: Asset; values: Record<string, number> }> = fc
  .array(limbs, { minLength: 2, maxLength: 5 })
  .map((all) => {
    const parts = all.map(({ parent, solid, place, turns, joint }, i) => {
      const part = partOf(
        `p${i}`,
        i ? `p${parent % i}` : null,
        [placed(solid, place, 'glass', turns[0])],
        i ? joint : {},
      );
      return { ...part, box: { ...part.box, rotation: turns[1] } };
    });
    const moving = [...parts.keys()].filter((i) => parts[i].joint.type !== 'fixed');
    return { asset: assetOf('tree', parts), values: Object.fromEntries(moving.map((i) => [`p${i}`, all[i].value])) };
  });

const workings = fc.record({
  type: fc.constantFrom(...JOINT_TYPES),
  pitch: fc.constantFrom(0.003, -0.02, 0.5),
  mass: fc.constantFrom(undefined, undefined, 0.02, 7),
  follows: fc.option(fc.record({ multiplier: fc.constantFrom(1, -0.5, 0.25), offset: fc.constantFrom(0, 0.125) }), {
    nil: undefined,
    freq: 2,
  }),
});

/** As `trees`, with every type of joint, couplings and masses. The values are of the joints that lead, within limits. */
export const mechanisms: typeof trees = fc
  .tuple(trees, fc.array(workings, { minLength: 5, maxLength: 5 }))
  .map(([tree, all]) => {
    const asset = structuredClone(tree.asset);
    const values: Record<string, number> = {};
    let leader: string | undefined;
    asset.parts.forEach((part, i) => {
      const { type, pitch, mass, follows } = all[i];
      if (mass) part.mass = mass;
      if (!i) return;
      const { joint } = part;
      joint.type = type;
      if (type === 'screw') joint.pitch = pitch;
      if (type === 'ball') joint.range = [0, Math.max(joint.range[1], 0)];
      if (type === 'fixed' || type === 'free') return;
      if (follows && leader && type !== 'ball')
        Object.assign(joint, { mimic: { source: leader, ...follows }, range: [-2, 2] });
      else values[part.id] = clamp(tree.values[part.id] ?? 0.5, ...travelOf(joint));
      if (type !== 'ball') leader = part.id;
    });
    return { asset, values };
  });
