// Apart from request.ts, so that the command line's help can list them without loading the schemas.

export const GUIDANCE_METHODS = ['none', 'classifier-free', 'adaptive', 'loss'] as const;
export type GuidanceMethod = (typeof GUIDANCE_METHODS)[number];

export const GUIDANCE: Record<GuidanceMethod, { label: string; weight: number }> = {
  none: { label: 'None', weight: 1 },
  'classifier-free': { label: 'Classifier-free', weight: 1.5 },
  adaptive: { label: 'Adaptive null', weight: 3 },
  loss: { label: 'Loss-based', weight: 1 },
};

export const DEFAULT_GUIDANCE: GuidanceMethod = 'adaptive';
export const MOST_WEIGHT = 10;
