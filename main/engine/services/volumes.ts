import type { Service } from './service.ts';

export type VolumesApi = Record<never, never>;

export const volumesService: Service<VolumesApi> = () => ({});
