// What the chosen folder holds already.
import { useEffect, useEffectEvent, useState, type ReactElement } from 'react';
import type { BatchOrder, FoundBatch } from '../../main/engine/api.ts';
import { host } from '../store/engine.ts';

const TYPING_MS = 250;
const MOST_LISTED = 3;

/** Undefined until the engine has first looked. A folder that cannot be read says so once the batch starts. */
export function useFoundBatches(order: BatchOrder | undefined): FoundBatch[] | undefined {
  // The document cannot change under the dialog, so a template need not be compared.
  const key = JSON.stringify(order, (_, value: unknown) =>
    value instanceof Object && 'parts' in value ? 'template' : value,
  );
  const [answer, setAnswer] = useState<FoundBatch[]>();
  const look = useEffectEvent(async () =>
    order
      ? host()
          .engine.findBatches(order)
          .catch(() => [])
      : [],
  );
  useEffect(() => {
    let current = true;
    const timer = setTimeout(() => void look().then((found) => current && setAnswer(found)), TYPING_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [key]);
  return answer;
}

function titleOf({ categories, request: { prompt, from } }: FoundBatch): string {
  if (typeof prompt === 'string') return `“${prompt}”`;
  if (from instanceof Object && 'name' in from && typeof from.name === 'string') return `From ${from.name}`;
  return categories.length > 3 ? `${categories.length} categories` : categories.join(', ') || 'Any category';
}

const progressOf = ({ written, total, state }: FoundBatch): string =>
  `${written} of ${total} written${state === 'running' ? ', and still running' : ''}`;

interface Props {
  found: FoundBatch[];
  onResume(batch: FoundBatch): void;
}

export function FoundBatches({ found, onResume }: Props): ReactElement {
  const same = found.find((batch) => batch.same);
  const unfinishedFirst = (a: FoundBatch, b: FoundBatch): number =>
    Number(b.state === 'unfinished') - Number(a.state === 'unfinished');
  const others = found.filter((batch) => !batch.same).sort(unfinishedFirst);
  return (
    <div role="status" className="batch-found">
      {same && (
        <p className="callout batch-same">This batch is in the folder, with {progressOf(same)}. Those are kept.</p>
      )}
      {others.length > 0 && (
        <div className="callout warning">
          <strong>
            The folder holds {others.length === 1 ? 'a different batch' : `${others.length} other batches`}
          </strong>
          {others.slice(0, MOST_LISTED).map((batch) => (
            <p key={batch.manifest} className="batch-other">
              <span className="ellipsis">
                {titleOf(batch)}, from seed {batch.seed}: {progressOf(batch)}
              </span>
              {batch.state === 'unfinished' && (
                <button type="button" className="button" onClick={() => onResume(batch)}>
                  Resume it
                </button>
              )}
            </p>
          ))}
          <p>A new batch gets its own manifest, but replaces assets of the same name.</p>
        </div>
      )}
    </div>
  );
}
