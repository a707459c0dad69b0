// A model whose shapes are a template plus directions, as SMPL's are.
import type { SkinWeights } from '../asset/skin-schema.ts';
import { addScaled, standing } from './blend.ts';
import { valueOf, type BodyModel, type Bone, type Slider } from './model.ts';
import type { LinearSource } from './record.ts';

/** In standard deviations. Fits to scans and pictures stay well inside it. */
const REACH = 10;

const numbered = (count: number, stem: string, symbol: string, group: string): Slider[] =>
  Array.from({ length: count }, (_, k) => ({
    name: `${stem}_${k}`,
    label: `${symbol}${k}`,
    group,
    range: [-REACH, REACH],
    initial: 0,
  }));

export function linearModel(
  source: LinearSource,
  bones: Bone[],
  indices: Uint32Array,
  weights: SkinWeights,
): BodyModel {
  const { template, directions, expressions = 0 } = source;
  const sliders = [
    ...numbered(Math.floor(directions.length / template.length) - expressions, 'beta', 'β', 'Shape'),
    ...numbered(expressions, 'expression', 'ψ', 'Expression'),
  ];
  return {
    source,
    sliders,
    bones,
    indices,
    weights,
    evaluate(shape) {
      const points = Float64Array.from(template);
      addScaled(
        points,
        directions,
        sliders.map((slider) => valueOf(shape, slider)),
      );
      return standing(points, bones.length);
    },
  };
}
