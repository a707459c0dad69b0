// What a project stores of its tissues. The document's schema imports this file, so it imports no model code.
import { z } from 'zod';

export const tissueRecordSchema = z.object({});

export type TissueRecord = z.infer<typeof tissueRecordSchema>;
