import type { Service } from './service.ts';

export type SizingApi = Record<never, never>;

export const sizingService: Service<SizingApi> = () => ({});
