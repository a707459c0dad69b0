import type { ReactElement } from 'react';
import { travelOf } from '../../app/asset/kinematics.ts';
import type { Part } from '../../app/asset/schema.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { useAsset } from '../store/document.ts';
import { jointValue, poseJoint, select, useView } from '../store/view.ts';
import { JOINT_KINDS } from './joint-kinds.ts';

function JointSlider({ part }: { part: Part }): ReactElement {
  const value = useView((view) => jointValue(part, view.pose));
  const selected = useView((view) => view.selected === part.id);
  const { unit } = JOINT_KINDS[part.joint.type];
  const [low, high] = travelOf(part.joint);
  const reading = `${Math.round(value / unit.size)}${unit.symbol === '°' ? '' : ' '}${unit.symbol}`;
  return (
    <div className="joint-slider" data-selected={selected}>
      <button className="ellipsis" title={part.name} onClick={() => select(part.id)}>
        {part.name}
      </button>
      <input
        type="range"
        aria-label={part.name}
        aria-valuetext={reading}
        min={low / unit.size}
        max={high / unit.size}
        step="any"
        value={value / unit.size}
        onChange={(event) => poseJoint(part.id, event.target.valueAsNumber * unit.size)}
      />
      <span>{reading}</span>
    </div>
  );
}

export function JointSliders(): ReactElement {
  const asset = useAsset();
  const movable = asset?.parts.filter(({ joint }) => joint.type !== 'fixed' && !joint.mimic) ?? [];
  return (
    <section className="pane" aria-label="Pose">
      <header>
        <h2>Pose</h2>
        <CommandButton id="openAll">Open all</CommandButton>
        <CommandButton id="closeAll">Close all</CommandButton>
      </header>
      <div className="scroll">
        {movable.map((part) => (
          <JointSlider key={part.id} part={part} />
        ))}
        {asset && movable.length === 0 && <p className="hint padded">Nothing in this asset moves.</p>}
      </div>
    </section>
  );
}
