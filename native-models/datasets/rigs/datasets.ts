import type { Dataset } from '../datasets.ts';
import { skeletonData } from './skeleton-data.ts';

export const RIG_DATASETS: Record<string, Dataset<string>> = { 'rig-skeleton': skeletonData };
