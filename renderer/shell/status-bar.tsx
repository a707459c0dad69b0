import { CircleCheck, Cpu, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { BatchStatus } from '../batch/batch-status.tsx';
import { askForCheck, useFaults, useIsChecked } from '../store/checks.ts';
import { assetOf, useDocument } from '../store/document.ts';
import { useModels } from '../store/engine.ts';
import { runCommand } from './actions.ts';

function CheckStatus(): ReactElement | null {
  const [faults, isChecked] = [useFaults(), useIsChecked()];
  const isSkinned = useDocument((state) => !!assetOf(state)?.skins?.length);
  if (!faults && !isChecked)
    return isSkinned ? (
      <button className="link" title="Fits a ragdoll, and tries it in MuJoCo" onClick={askForCheck}>
        Check for simulation
      </button>
    ) : null;
  if (!faults) return <span>Checking…</span>;
  if (faults.length === 0)
    return (
      <span>
        <CircleCheck size={13} className="good" /> Ready for simulation
      </span>
    );
  return (
    <button className="faulty" title="Show the problems" onClick={() => runCommand('showProblems')}>
      <TriangleAlert size={13} />
      <strong>{faults.length === 1 ? '1 problem' : `${faults.length} problems`}</strong>
      <span className="ellipsis">{faults[0].message}</span>
    </button>
  );
}

function ProviderStatus(): ReactElement {
  const { info, error } = useModels();
  if (!info) return <span>{error ? 'No models' : 'Loading the models…'}</span>;
  const { name, reason } = info.provider;
  return (
    <span title={reason}>
      <Cpu size={13} />
      <span className="ellipsis">
        Running on {name}
        {reason && ` · ${reason}`}
      </span>
    </span>
  );
}

export function StatusBar(): ReactElement {
  const open = useDocument((state) => assetOf(state) !== null);
  return (
    <footer className="status-bar">
      <div role="status" aria-label="Check">
        {open && <CheckStatus />}
      </div>
      <div>
        <BatchStatus />
        <ProviderStatus />
      </div>
    </footer>
  );
}
