// What a project stores of its vessel. The document's schema imports this file, so it imports no model code.
import { z } from 'zod';

export const vesselRecordSchema = z.object({});

export type VesselRecord = z.infer<typeof vesselRecordSchema>;
