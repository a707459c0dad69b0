// What a project stores of its body. The document's schema imports this file, so it imports no model code.
import { z } from 'zod';

export const bodyRecordSchema = z.object({});

export type BodyRecord = z.infer<typeof bodyRecordSchema>;
