// What a project stores of its rig. The document's schema imports this file, so it imports no model code.
import { z } from 'zod';

export const rigRecordSchema = z.object({});

export type RigRecord = z.infer<typeof rigRecordSchema>;
