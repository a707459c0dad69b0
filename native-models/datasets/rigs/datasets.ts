import type { Dataset } from '../datasets.ts';

export const RIG_DATASETS: Record<string, Dataset<string>> = {};
