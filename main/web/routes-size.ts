// The read routes of shops' sizing clients, each in the shape that its client expects.
import type { Context } from 'hono';
import { HEIGHT, MASS } from '../../app/bodies/predicting/estimate.ts';
import { isObject } from '../../app/bodies/predicting/request.ts';
import { UserError } from '../../app/errors.ts';
import { usableChart } from '../../app/sizing/chart.ts';
import { genderOf, type Product } from '../../app/sizing/choose.ts';
import { medusaJson, sizeChartJson } from '../../app/sizing/guide-files.ts';
import { allGuides, guideFor, type Library } from '../../app/sizing/library.ts';
import type { Tables } from '../../app/bodies/predicting/tables.ts';
import { CHEST, NATURAL_WAIST } from '../../app/sizing/measures.ts';
import { sexesOf, wearerOf } from '../../app/sizing/people.ts';
import { describe, keysOf, recommend } from '../../app/sizing/recommend.ts';
import { tryOnWarning } from '../../app/sizing/snippet.ts';
import { loadDimensionTables } from '../engine/dimension-tables.ts';
import { loadLibrary } from '../engine/size-guides.ts';
import { jsonBody, type OpenRoute, type RouteContext } from './routes-shared.ts';

type Fields = Record<string, unknown>;

const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' || typeof value === 'number' ? String(value).trim() || undefined : undefined;

const productOf = (fields: Fields): Product => ({
  sku: textOf(fields.sku),
  handle: textOf(fields.handle ?? fields.product_id),
  category: textOf(fields.category),
  type: textOf(fields.productType ?? fields.product_type ?? fields.type),
  gender: textOf(fields.gender),
});

/** Forms send numbers as text. */
function numberIn(fields: Fields, name: string, least: number, most: number): number {
  const value = Number(textOf(fields[name])?.replace(',', '.'));
  if (value >= least && value <= most) return value;
  throw new UserError(`${name} must be a number from ${least} to ${most}.`);
}

function sizeAnswer(tables: Tables, library: Library, fields: Fields): object {
  const product = productOf(fields);
  const [sex, other] = sexesOf(genderOf(product.gender));
  if (other) throw new UserError('gender must be "male" or "female".');
  const anchors = {
    [HEIGHT]: 10 * numberIn(fields, 'height_cm', 120, 230),
    [MASS]: numberIn(fields, 'weight_kg', 30, 250),
  };
  const id = textOf(fields.guide);
  const isDescribed = product.category ?? product.type;
  const guide = id
    ? allGuides(library).find((each) => each.id === id)
    : guideFor(library, isDescribed ? product : { ...product, category: 'tops' });
  if (!guide) throw new UserError(id ? `There is no size guide "${id}".` : 'No size guide matches this product.');
  const [chart, { estimate, warnings }] = [usableChart(guide), wearerOf(tables, sex, anchors)];
  const answer = recommend(chart, estimate.joint(keysOf(chart)));
  const { headline, detail } = describe(answer);
  return {
    recommended_size: answer.size,
    chest_mm: Math.round(estimate.interval(CHEST).value),
    waist_mm: Math.round(estimate.interval(NATURAL_WAIST).value),
    confidence: answer.probability,
    status: answer.status,
    decided_by: answer.decidedBy,
    sizes: answer.sizes,
    guide: guide.id,
    warnings: [answer.status !== 'fits' && `${headline}. ${detail}`, tryOnWarning(guide), ...warnings].filter(Boolean),
  };
}

export function sizeRoutes({ tools }: RouteContext): OpenRoute[] {
  async function answerSize(context: Context): Promise<Response> {
    const [tables, library] = await Promise.all([loadDimensionTables(tools), loadLibrary()]);
    try {
      const body = await jsonBody(context);
      return context.json(sizeAnswer(tables, library, isObject(body) ? body : {}));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      // The client shows `error` to the shopper.
      return context.json({ error: error.message }, 400);
    }
  }
  return [
    {
      method: 'POST',
      path: '/api/size',
      purpose: 'Recommends a size from gender, height and weight.',
      answer: answerSize,
    },
    {
      method: 'GET',
      path: '/api/sizechart/get',
      purpose: "Gives a product's size chart, by SKU, handle, or category, type and gender.",
      async answer(context) {
        const guide = guideFor(await loadLibrary(), productOf(context.req.query()));
        if (!guide) return context.json({ success: false, error: 'No size chart matches this product.' }, 404);
        return context.json({ success: true, chart: sizeChartJson(guide) });
      },
    },
    {
      method: 'GET',
      path: '/store/products/:id/size-guide',
      purpose: "Gives a product's own size guide, or else its type's, or else null.",
      async answer(context) {
        const product = { ...productOf(context.req.query()), handle: context.req.param('id') };
        const guide = guideFor(await loadLibrary(), product);
        return context.json({ size_guide: guide ? medusaJson(guide) : null });
      },
    },
  ];
}
