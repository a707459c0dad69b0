import { SEXES, type Sex } from '../../../app/bodies/predicting/choices.ts';
import { readTables, type Tables } from '../../../app/bodies/predicting/tables.ts';
import { fitTables } from './fit.ts';
import type { Subject, Surveys } from './surveys.ts';

export interface Fold {
  /** Fitted to `seen`. */
  tables: Tables;
  seen: Record<Sex, Surveys>;
  unseen: Record<Sex, Surveys>;
}

/** Holds out every `count`th subject of each survey in turn. */
export function* folds(surveys: Record<Sex, Surveys>, count = 5): Generator<Fold> {
  for (let fold = 0; fold < count; fold++) {
    const [seen, unseen] = [false, true].map((heldOut) => {
      const part = (subjects: Subject[]): Subject[] => subjects.filter((_, i) => (i % count === fold) === heldOut);
      const [male, female] = SEXES.map((sex) => {
        const { ansur2, ansur1, nhanes, ...rest } = surveys[sex];
        return { ...rest, ansur2: part(ansur2), ansur1: part(ansur1), nhanes: part(nhanes) };
      });
      return { male, female };
    });
    yield { tables: readTables(fitTables(seen)), seen, unseen };
  }
}
