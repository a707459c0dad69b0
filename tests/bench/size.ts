// Five-fold cross-validation of the size chosen from height and mass. `--civilian` predicts with the default build.
import { SHIPPED_GUIDES } from '../../app/sizing/shipped-guides.ts';
import { emptyBins, gapOf, sizeTrials } from '../support/size-trial.ts';
import { heading, percent, row } from './statistics.ts';

/** In a smaller bin, chance alone has a standard error of over 3 points. */
const FEWEST = 250;

const adults = SHIPPED_GUIDES.filter(({ gender }) => gender !== 'kids');
const trials = sizeTrials(adults, process.argv.includes('--civilian') ? 'CIVILIAN' : 'ATHLETIC');

heading('Guide', 'People', 'Right', 'Stated', 'Within one', 'Least squares', 'Commonest size', 'Worst bin, points');
for (const { guide, survey, people, right, stated, withinOne, leastSquares, commonest, bins } of trials) {
  const worst = Math.max(...bins.filter(({ count }) => count >= FEWEST).map(gapOf));
  const shares = [right, stated, withinOne, leastSquares, commonest].map((count) => percent(count, people));
  row(`${guide.id}${survey === 'ansur1' ? ' (ANSUR I)' : ''}`, people, ...shares, (100 * worst).toFixed(1));
}

heading('Stated on ANSUR II', 'Statements', 'Mean stated', 'Came true');
emptyBins().forEach((sum, i) => {
  for (const { bins } of trials.filter(({ survey }) => survey === 'ansur2'))
    for (const field of ['count', 'stated', 'happened'] as const) sum[field] += bins[i][field];
  if (sum.count)
    row(`${10 * i}–${10 * i + 10}%`, sum.count, percent(sum.stated, sum.count), percent(sum.happened, sum.count));
});
