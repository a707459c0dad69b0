// Synthetic people, and their landmarks as an imperfect examiner would mark them.
import { figureOfShape } from '../../../app/bodies/measuring/figure.ts';
import { ESTIMATED, type LandmarkPoints } from '../../../app/bodies/measuring/landmarks.ts';
import { takeMeasurement } from '../../../app/bodies/measuring/measure.ts';
import { landmarkPoser, matricesOfTurns } from '../../../app/bodies/measuring/posed.ts';
import type { BodyModel, Shape } from '../../../app/bodies/model.ts';
import { LOCAL_SLIDERS } from '../../../app/bodies/sliders.ts';
import { vec3, type Quat, type Vec3 } from '../../../app/geometry/vector.ts';
import type { Random } from '../../../app/random.ts';

export interface SyntheticSubject {
  /** In metres, in the order of `ESTIMATED`. */
  measurements: number[];
  landmarks(turns: Quat[]): Vec3[];
}

/** Every local slider varies by itself, so that no landmark gives away another part of the body. */
export function drawShape(random: Random): Shape {
  const spreads: Record<string, number> = { Girths: 0.45, Lengths: 0.5, Frame: 0.4 };
  return {
    ...Object.fromEntries(LOCAL_SLIDERS.map(({ name, group }) => [name, (spreads[group] ?? 0.3) * random.normal()])),
    sex: random.chance(0.85) ? random.integer(0, 1) : random.next(),
    age: random.chance(0.8) ? random.between(18, 60) : random.between(14, 85),
    height: 0.22 * random.normal(),
    weight: random.chance(0.85) ? 0.15 + 0.4 * random.normal() : random.between(-1, 1.7),
    muscle: 0.35 * random.normal(),
    proportions: 0.35 * random.normal(),
    bust: 0.35 * random.normal(),
  };
}

export function subjectOf(model: BodyModel, shape: Shape): SyntheticSubject {
  const figure = figureOfShape(model, shape);
  const [poser, { joints }] = [landmarkPoser(figure), figure];
  return {
    measurements: ESTIMATED.map((definition) => takeMeasurement(figure, definition).value),
    landmarks: (turns) => poser(matricesOfTurns(model.bones, joints, turns)),
  };
}

/** `noise` is the deviation along each axis. */
export function marked(points: Vec3[], random: Random, noise: number, missing = 0): LandmarkPoints {
  const marks: LandmarkPoints = points.map((point) => vec3((k) => point[k] + noise * random.normal()));
  if (missing) for (const lost of random.shuffled([...points.keys()]).slice(0, missing)) marks[lost] = undefined;
  return marks;
}
