import './objects.css';
import './inspector.css';
import './trees.css';
import './dock.css';
import type { ReactElement } from 'react';
import { Notices } from '../shell/notices.tsx';
import { Welcome } from '../shell/welcome.tsx';
import { assetOf, useDocument } from '../store/document.ts';
import { Viewport } from '../viewport/viewport.tsx';
import { Dock, useRoomy } from './dock.tsx';
import { GeneratePanel } from './generate-panel.tsx';
import { Inspector } from './inspector.tsx';
import { Outliner } from './outliner.tsx';
import { CarriedLabel } from './part-drag.tsx';
import { RegenerateBar } from './regenerate-bar.tsx';
import { Split } from './split.tsx';

export function ObjectsWorkspace(): ReactElement {
  const [open, roomy] = [useDocument((state) => assetOf(state) !== null), useRoomy()];
  const share = (fraction: number): number => Math.round(fraction * window.innerHeight);
  const sidebar = open && (
    <Split name="outliner" side="top" pane={<Outliner />} size={share(0.24)} least={36} leastRest={120}>
      <Inspector />
    </Split>
  );
  return (
    <div className="workspace">
      <Split name="generate" side="left" pane={<GeneratePanel />} size={roomy ? 328 : 264} least={232} leastRest={726}>
        <Split name="inspector" side="right" pane={sidebar} size={roomy ? 344 : 328} least={316} leastRest={408}>
          <Split name="graph" side="bottom" pane={open && <Dock />} size={share(0.24)} least={36} leastRest={200}>
            <main className="stage">
              <Viewport />
              {open ? <RegenerateBar /> : <Welcome />}
              <Notices />
            </main>
          </Split>
        </Split>
      </Split>
      <CarriedLabel />
    </div>
  );
}
