import type { Service } from './service.ts';

export type TissuesApi = Record<never, never>;

export const tissuesService: Service<TissuesApi> = () => ({});
