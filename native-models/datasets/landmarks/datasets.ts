import { LANDMARK_MODEL } from '../../../app/bodies/measuring/estimate.ts';
import type { Dataset } from '../datasets.ts';
import { landmarkData } from './landmark-data.ts';

export const LANDMARK_DATASETS: Record<string, Dataset<string>> = { [LANDMARK_MODEL]: landmarkData };
