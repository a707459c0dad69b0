import { validate } from '../validate.ts';
import { assetSchema, type Asset } from './schema.ts';

export const validAsset = (value: unknown, complaint = 'The asset is not valid'): Asset =>
  validate(assetSchema, value, complaint);
