// The strip under the viewport. In a narrow window, the pose and the problems share one pane.
import { useEffect, useState, type ReactElement } from 'react';
import { useRoomy } from '../shell/media.ts';
import { Split } from '../shell/split.tsx';
import { useVerdict } from '../store/checks.ts';
import { Graph } from './graph.tsx';
import { JointSliders } from './joint-sliders.tsx';
import { Problems } from './problems.tsx';
import { useRepair } from './repair.ts';

type Tab = 'Pose' | 'Problems';

function Tabs({ tab, onChoose }: { tab: Tab; onChoose(tab: Tab): void }): ReactElement {
  const count = useVerdict(({ faults }) => faults.length);
  return (
    <div className="pane-tabs" role="group" aria-label="Pane">
      {(['Pose', 'Problems'] as const).map((each) => (
        <button key={each} aria-pressed={each === tab} onClick={() => onChoose(each)}>
          {each}
          {each === 'Problems' && count > 0 && <span className="count">{count}</span>}
        </button>
      ))}
    </div>
  );
}

/** The tabs are drawn afresh in the other pane, so the focus is carried over. */
function focus(selector: string): void {
  requestAnimationFrame(() => document.querySelector<HTMLElement>(`.dock ${selector}`)?.focus());
}

export function Dock(): ReactElement {
  const roomy = useRoomy();
  const [tab, setTab] = useState<Tab>('Pose');

  useEffect(
    () =>
      useRepair.subscribe(({ showings, run }, before) => {
        if (showings === before.showings) return;
        setTab('Problems');
        focus(run ? '.problems .job button' : '.problems button.finding');
      }),
    [],
  );
  const choose = (next: Tab): void => {
    setTab(next);
    focus('.pane-tabs [aria-pressed="true"]');
  };

  const Shown = tab === 'Pose' ? JointSliders : Problems;
  const shared = <Shown tabs={<Tabs tab={tab} onChoose={choose} />} />;
  return (
    <div className="dock">
      <Split name="problems" side="right" pane={roomy && <Problems />} size={320} least={220} leastRest={440}>
        <Split name="pose" side="right" pane={roomy ? <JointSliders /> : shared} size={300} least={284} leastRest={120}>
          <Graph />
        </Split>
      </Split>
    </div>
  );
}
