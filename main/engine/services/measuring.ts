import type { Service } from './service.ts';

export type MeasuringApi = Record<never, never>;

export const measuringService: Service<MeasuringApi> = () => ({});
