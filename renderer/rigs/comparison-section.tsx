import { Fragment, type ReactElement } from 'react';
import { formatQuantity } from '../../app/units.ts';
import { useLengthUnit } from '../objects/joint-kinds.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { JobProgress } from '../shell/job-progress.tsx';
import { endComparison, useComparison } from './comparison.ts';
import { comparing } from './rig-store.ts';

export function ComparisonSection(): ReactElement {
  const [comparison, unit] = [useComparison(), useLengthUnit()];
  const progress = comparing.useProgress((slot) => slot.progress);
  const rows: [string, number][] = comparison
    ? [
        [`To ${comparison.name}`, comparison.toTarget],
        [`From ${comparison.name}`, comparison.fromTarget],
        ['Mean', (comparison.toTarget + comparison.fromTarget) / 2],
      ]
    : [];
  return (
    <div className="request" role="group" aria-label="Compare">
      <h3>Compare</h3>
      {comparison ? (
        <dl className="rig-scores" title="Mean distances, also as shares of the other mesh’s longest side">
          {rows.map(([label, value]) => (
            <Fragment key={label}>
              <dt className="ellipsis">{label}</dt>
              <dd>{formatQuantity(value, unit)}</dd>
              <dd>{((100 * value) / comparison.size).toFixed(2)}%</dd>
            </Fragment>
          ))}
        </dl>
      ) : (
        <p className="hint">Scales and aligns this mesh to another, and colours it by the distance between them.</p>
      )}
      {progress ? (
        <JobProgress label="Comparing" progress={progress} onCancel={comparing.cancel} />
      ) : comparison ? (
        <button className="button" onClick={endComparison}>
          End comparison
        </button>
      ) : (
        <CommandButton id="compareMesh" look="plain">
          Compare with a mesh…
        </CommandButton>
      )}
    </div>
  );
}
