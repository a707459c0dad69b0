import type { Service } from './service.ts';

export type VesselsApi = Record<never, never>;

export const vesselsService: Service<VesselsApi> = () => ({});
