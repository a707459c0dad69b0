import type { Dataset } from '../datasets.ts';
import { sliceData } from './slice-data.ts';
import { vesselData } from './vessel-data.ts';

export const VESSEL_DATASETS: Record<string, Dataset<string>> = {
  'vessel-autoencoder': sliceData,
  'vessel-denoiser': vesselData,
  'vessel-regressor': vesselData,
};
