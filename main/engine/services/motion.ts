import type { Service } from './service.ts';

export type MotionApi = Record<never, never>;

export const motionService: Service<MotionApi> = () => ({});
