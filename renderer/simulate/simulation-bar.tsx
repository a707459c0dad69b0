import { Pause, Play, RotateCcw, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import { needsFloor } from '../../app/simulation/extent.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { useAsset } from '../store/document.ts';
import { useSimulation } from './simulation.ts';

function Progress(): ReactElement {
  const time = useSimulation(({ snapshot }) => snapshot?.time.toFixed(1));
  const contacts = useSimulation(({ snapshot }) => snapshot?.contacts.length);
  const asset = useAsset();
  return (
    <>
      <span role="timer" aria-label="Simulated time">
        {time ? `${time} s` : 'Loading…'}
      </span>
      <p className="simulation-note">
        {time
          ? `Drag a part to pull it · ${contacts} ${contacts === 1 ? 'contact' : 'contacts'}`
          : 'Compiling the MJCF'}
        {asset && needsFloor(asset) && ' · Floor added for the free bodies'}
      </p>
    </>
  );
}

export function SimulationBar(): ReactElement {
  const status = useSimulation((simulation) => simulation.status);
  return (
    <div className="floating tool-group simulation-bar" role="group" aria-label="Simulation">
      <CommandButton
        id="simulate"
        icon={status === 'playing' ? Pause : Play}
        hint={status === 'off' ? 'Run the exported MJCF in MuJoCo' : undefined}
      >
        {{ off: 'Simulate', playing: 'Pause', paused: 'Play' }[status]}
      </CommandButton>
      {status !== 'off' && (
        <>
          <Progress />
          <CommandButton id="resetSimulation" icon={RotateCcw} />
          <CommandButton id="stopSimulation" icon={Square} />
        </>
      )}
    </div>
  );
}
