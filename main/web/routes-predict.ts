import * as choices from '../../app/bodies/predicting/choices.ts';
import { TIERS } from '../../app/bodies/predicting/confidence.ts';
import { DIMENSIONS } from '../../app/bodies/predicting/dimensions.ts';
import { EXAMPLES } from '../../app/bodies/predicting/examples.ts';
import { ALIASES } from '../../app/bodies/predicting/names.ts';
import { API_VERSION, predict } from '../../app/bodies/predicting/predict.ts';
import { messageOf } from '../../app/errors.ts';
import { version } from '../../package.json';
import { loadDimensionTables } from '../engine/dimension-tables.ts';
import { jsonBody, type OpenRoute, type RouteContext } from './routes-shared.ts';

const CHOICES = {
  genders: choices.SEXES,
  regions: choices.REGIONS,
  bundles: choices.BUNDLES,
  age_categories: choices.AGE_CATEGORIES,
  body_build_types: choices.BUILDS,
  calculation_models: choices.CALCULATION_MODELS,
  unit_systems: choices.UNIT_SYSTEMS,
  confidence_tiers: TIERS,
  dimensions: Object.fromEntries(
    DIMENSIONS.map(({ key, label, description, type, iso, bundles }) => [
      key,
      { label, description, type, iso_code: iso, bundles: ['FULL_BODY', ...bundles], aliases: ALIASES[key] ?? [] },
    ]),
  ),
};

export const predictRoutes = ({ tools, endpoints }: RouteContext): OpenRoute[] => [
  {
    method: 'POST',
    path: '/v1/predict',
    purpose: "Predicts a person's dimensions from a few of them.",
    answer: async (context) => context.json(predict(await loadDimensionTables(tools), await jsonBody(context))),
  },
  {
    method: 'GET',
    path: '/v1/predict/examples',
    purpose: 'Lists requests that are ready to send.',
    answer: (context) => context.json({ examples: EXAMPLES }),
  },
  {
    method: 'GET',
    path: '/v1/info',
    purpose: 'Lists the versions, the values that fields may take, the dimensions and the routes.',
    async answer(context) {
      const { name } = await loadDimensionTables(tools);
      return context.json({
        api_version: API_VERSION,
        model_version: name,
        arthron_version: version,
        ...CHOICES,
        endpoints,
      });
    },
  },
  {
    method: 'GET',
    path: '/health',
    purpose: 'Answers 200 if the tables load, and 503 if not.',
    answer: (context) =>
      loadDimensionTables(tools).then(
        () => context.json({ status: 'ok' }),
        (error: unknown) => context.json({ status: 'unavailable', message: messageOf(error) }, 503),
      ),
  },
];
