import type { Service } from './service.ts';

export type RiggingApi = Record<never, never>;

export const riggingService: Service<RiggingApi> = () => ({});
