import type { Dataset } from '../datasets.ts';

export const VESSEL_DATASETS: Record<string, Dataset<string>> = {};
