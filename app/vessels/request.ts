// What may be asked of the vessel networks. Metres and radians; `at` runs from 0 at the inlet to 1 at the outlet.
import { z } from 'zod';
import { fraction, number } from '../asset/values.ts';
import { DEGREE } from '../geometry/vector.ts';
import { formatQuantity, DEGREES, type Unit } from '../units.ts';
import { MM, TISSUES } from './grid.ts';
import { GUIDANCE_METHODS, MOST_WEIGHT } from './guidance-methods.ts';
import { byMeasure, FINE_MM, MEASURES } from './measures.ts';

export * from './guidance-methods.ts';

export const MOST_BRANCHES = 2;

/** What the networks were taught. */
export const BRANCH_RANGES = {
  at: [0.05, 0.85],
  angle: [38 * DEGREE, 68 * DEGREE],
  radius: [0.45 * MM, 1 * MM],
} satisfies Record<string, [number, number]>;

/** How far a generated vessel's centreline may lie from the middle of the slice, in x and in y. */
export const MOST_OFFSET = 1.2 * MM;

function within([low, high]: [number, number], unit: Unit): z.ZodNumber {
  // Values that have been through a unit's conversion may miss an end by a rounding error.
  const slack = 1e-9 * (high - low);
  const message = `must be from ${formatQuantity(low, unit)} to ${formatQuantity(high, unit)}`;
  return number.min(low - slack, message).max(high + slack, message);
}

const alongVessel = <Point extends { at: number }>(point: z.ZodType<Point>): z.ZodType<Point[]> =>
  z
    .array(point)
    .min(1)
    .max(4096)
    .refine((points) => points.every(({ at }, i) => !i || at >= points[i - 1].at), 'must run from inlet to outlet');

/** A curve through these points, which asks nothing before the first or after the last. One point holds everywhere. */
export type Profile = { at: number; value: number }[];

/** A straight branch that leaves the centreline at `at`. */
export const branchSchema = z.strictObject({
  at: within(BRANCH_RANGES.at, { symbol: '%', size: 0.01 }),
  /** About z, from +x towards +y. */
  direction: number,
  /** From +z. */
  angle: within(BRANCH_RANGES.angle, DEGREES),
  /** Of its lumen. */
  radius: within(BRANCH_RANGES.radius, FINE_MM),
});

/** Whatever is left out, the network chooses. */
export const conditionsSchema = z.strictObject({
  ...byMeasure((name) => {
    const { range, unit } = MEASURES[name];
    return alongVessel(z.strictObject({ at: fraction, value: within(range, unit) })).optional();
  }),
  /** The middle of the lumen, from the middle of the slice. It is read like a profile. */
  centreline: alongVessel(z.strictObject({ at: fraction, x: number, y: number })).optional(),
  /** An empty list asks for none. */
  branches: z.array(branchSchema).max(MOST_BRANCHES).optional(),
});

export const guidanceSchema = z.strictObject({
  method: z.enum(GUIDANCE_METHODS),
  /** Left out: the method's own, in `GUIDANCE`. */
  weight: number.min(0).max(MOST_WEIGHT).optional(),
});

const corner = z.tuple([fraction, fraction, fraction]);

/** The mask is where `tissues` and `box` both allow a change. With neither, it is the whole vessel. */
export const editSchema = z.strictObject({
  /** The tissues that are drawn again. The wall gives and takes their room, and only with `wall` can its outside move. */
  tissues: z.array(z.enum(TISSUES)).min(1).optional(),
  /** In shares of the volume's extent along its own x, y and z. */
  box: z
    .strictObject({ low: corner, high: corner })
    .refine(({ low, high }) => low.every((from, axis) => from < high[axis]), 'must not end before it starts')
    .optional(),
  /** ψ: how much noise is added first. At 1, the default, nothing of the old shape is left inside the mask. */
  strength: fraction.optional(),
});

export const vesselRequestSchema = z.strictObject({
  seed: z.uint32(),
  conditions: conditionsSchema.optional(),
  /** Left out: `DEFAULT_GUIDANCE`. */
  guidance: guidanceSchema.optional(),
  /** Needs a volume to edit. */
  edit: editSchema.optional(),
});

export type Branch = z.infer<typeof branchSchema>;
export type Conditions = z.infer<typeof conditionsSchema>;
export type Skeleton = Required<Pick<Conditions, 'centreline' | 'branches'>>;
export type Guidance = z.infer<typeof guidanceSchema>;
export type VesselEdit = z.infer<typeof editSchema>;
export type VesselRequest = z.infer<typeof vesselRequestSchema>;
