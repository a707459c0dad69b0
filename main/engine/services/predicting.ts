import type { Service } from './service.ts';

export type PredictingApi = Record<never, never>;

export const predictingService: Service<PredictingApi> = () => ({});
