import type { BodyModel } from '../../app/bodies/model.ts';
import { loadBodyModel } from '../../main/engine/body-model.ts';
import { createTools } from '../../main/engine/tools.ts';

/** The real body model. */
export const shippedBody = (): Promise<BodyModel> => loadBodyModel(createTools());
