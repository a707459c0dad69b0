// What a project stores of its vessel. The document's schema imports this file, so it imports no model code.
import { z } from 'zod';
import { number } from '../asset/values.ts';

// Looser than a request, whose ranges follow the networks: a stored project must open whatever they become.
const point = z.object({ at: number, value: number });

export const vesselRecordSchema = z.object({
  version: z.literal(1),
  /** What the volume was generated or last edited with. An imported one has none. */
  request: z
    .object({
      seed: z.int(),
      /** By the names of `MEASURES`. */
      profiles: z.record(z.string(), z.array(point)),
      centreline: z.array(z.object({ at: number, x: number, y: number })).optional(),
      branches: z.array(z.object({ at: number, direction: number, angle: number, radius: number })).optional(),
      guidance: z.object({ method: z.string(), weight: number.optional() }).optional(),
      edit: z
        .object({
          tissues: z.array(z.string()).optional(),
          box: z.object({ low: z.array(number), high: z.array(number) }).optional(),
          strength: number.optional(),
        })
        .optional(),
    })
    .optional(),
});

export type VesselRecord = z.infer<typeof vesselRecordSchema>;
