import type { Asset } from '../../../app/asset/schema.ts';
import { boundsOfBox, sizeOf, unionOf } from '../../../app/geometry/bounds.ts';
import type { ObjectRequest } from '../../../app/objects/request.ts';
import { requestSchema } from '../services/generating.ts';
import type { BatchKind } from './kinds.ts';

export interface ObjectSubject {
  kind: 'objects';
  request: Omit<ObjectRequest, 'seed' | 'category'>;
}

function factsOf({ parts }: Asset): Record<string, number> {
  const size = sizeOf(unionOf(parts.map(({ box }) => boundsOfBox(box, box.size))));
  const [width, depth, height] = size.map((metres) => Number(metres.toFixed(4)));
  return {
    parts: parts.length,
    joints: parts.filter(({ joint }) => joint.type !== 'fixed').length,
    width,
    depth,
    height,
  };
}

export const OBJECTS: BatchKind<ObjectSubject['request']> = {
  schema: requestSchema.omit({ seed: true, category: true }),

  async load(tools) {
    const objects = await tools.objects();
    const { categories, provider } = objects.info();
    const { origin } = objects;
    return { categories, checksums: origin?.checksums ?? {}, accelerated: provider.name !== 'CPU', origin };
  },

  async draw(tools, request, { seed, category }, control) {
    const candidate = await (await tools.objects()).draw({ ...request, seed, category }, control);
    if ('error' in candidate) return candidate;
    const { asset } = candidate;
    // A template's results all bear its name.
    return { asset: request.from ? { ...asset, name: `${asset.name}-${seed}` } : asset, facts: factsOf(asset) };
  },
};
