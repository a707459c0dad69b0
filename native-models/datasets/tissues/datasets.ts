import type { Dataset } from '../datasets.ts';

export const TISSUE_DATASETS: Record<string, Dataset<string>> = {};
