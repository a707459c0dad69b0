import type { Tables } from '../../../app/bodies/predicting/tables.ts';
import type { Service } from './service.ts';

export interface PredictingApi {
  /** A prediction is quick, so the page makes its own from these. */
  dimensionTables(): Promise<Tables>;
}

export const predictingService: Service<PredictingApi> = ({ tools }) => ({
  dimensionTables: async () => (await import('../dimension-tables.ts')).loadDimensionTables(tools),
});
