import { Random } from '../../../app/random.ts';
import { example } from '../objects/examples.ts';
import { DRAWN_CATEGORIES, frontsOf } from '../objects/front-view.ts';
import { diagram } from './diagram.ts';
import { elevation } from './elevation.ts';
import type { Figure } from './figure.ts';
import { freePlan, teacherPlan } from './plans.ts';
import { render, type DrawingStyle, type Rendering } from './render.ts';

export type Subject = 'elevation' | 'teacher diagram' | 'free diagram';

/** "dashed" is never trained on, so that its score shows how the model takes to a style that is new to it. */
const TRAINED_STYLES: DrawingStyle[] = ['ruled', 'ruled', 'freehand', 'freehand', 'freehand', 'shaded'];
const SUBJECTS: Subject[] = ['elevation', 'teacher diagram', 'free diagram'];
const SUBJECT_SHARES = [0.3, 0.15, 0.55];
/** The categories whose fronts fill a plain case. */
const CASES = ['cabinet', 'cabinet', 'cabinet', 'cabinet', 'dresser', 'refrigerator'];

function figureOf(subject: Subject, random: Random): Figure {
  if (subject === 'free diagram') return diagram(freePlan(random), random);
  const category = random.pick(subject === 'elevation' ? DRAWN_CATEGORIES : CASES);
  const { draft, layout } = example(random.integer(0, 2 ** 32 - 1), { category });
  if (!frontsOf(layout).length) return figureOf(subject, random);
  return subject === 'elevation'
    ? elevation(draft, layout, random.pick([0, 0.05, 0.15]))
    : diagram(teacherPlan(layout), random);
}

export interface DrawingChoices {
  subject?: Subject;
  style?: DrawingStyle;
}

export function drawingExample(seed: number, { subject, style }: DrawingChoices = {}): Rendering {
  const random = new Random(seed, 11);
  const figure = figureOf(subject ?? SUBJECTS[random.weighted(SUBJECT_SHARES)], random);
  const size = random.chance(0.15) ? random.between(280, 480) : random.between(130, 280);
  return render(figure, style ?? random.pick(TRAINED_STYLES), size, random);
}
