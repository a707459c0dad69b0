import type { Service } from './service.ts';

export type BodiesApi = Record<never, never>;

export const bodiesService: Service<BodiesApi> = () => ({});
