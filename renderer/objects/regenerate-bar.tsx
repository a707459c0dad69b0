import { Dices, Paintbrush } from 'lucide-react';
import type { ReactElement } from 'react';
import { CommandButton } from '../shell/command-button.tsx';
import { JobProgress } from '../shell/job-progress.tsx';
import { useAsset } from '../store/document.ts';
import { cancelRegeneration, useRegeneration } from './regenerate.ts';

export function RegenerateBar(): ReactElement {
  const { run, keepStyle } = useRegeneration();
  const hasStyle = useAsset()?.origin !== undefined;
  return (
    <div className="floating regenerate-bar">
      {run ? (
        <JobProgress label="Regenerating" progress={run.progress} onCancel={cancelRegeneration} />
      ) : (
        <>
          <CommandButton id="regenerateShapes" icon={Paintbrush} hint="New shapes for the same boxes and joints">
            Regenerate shapes
          </CommandButton>
          <CommandButton id="regenerateUnlocked" icon={Dices} hint="Keep what is locked, and draw the rest again">
            Regenerate unlocked
          </CommandButton>
          {hasStyle && (
            <label className="choice" title="Keep the materials and the kinds of handles and panels">
              <input
                type="checkbox"
                checked={keepStyle}
                onChange={(event) => useRegeneration.setState({ keepStyle: event.target.checked })}
              />
              Keep style
            </label>
          )}
        </>
      )}
    </div>
  );
}
