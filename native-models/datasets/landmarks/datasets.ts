import type { Dataset } from '../datasets.ts';

export const LANDMARK_DATASETS: Record<string, Dataset<string>> = {};
