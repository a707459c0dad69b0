import type { ReactElement } from 'react';
import type { Progress } from '../../app/objects/request.ts';

interface Props {
  label: string;
  progress: Progress;
  onCancel(): void;
}

export function JobProgress({ label, progress, onCancel }: Props): ReactElement {
  return (
    <div className="job">
      <div>
        <span className="ellipsis">{progress.stage}…</span>
        <progress aria-label={label} value={progress.fraction} />
      </div>
      <button className="button" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}
