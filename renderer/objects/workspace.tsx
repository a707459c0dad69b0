import './objects.css';
import type { ReactElement } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { CommandButton } from '../shell/command-button.tsx';
import { Notices } from '../shell/notices.tsx';
import { useAsset } from '../store/document.ts';
import { useModels } from '../store/engine.ts';
import { Viewport } from '../viewport/viewport.tsx';
import { useGallery } from './gallery.ts';
import { GeneratePanel } from './generate-panel.tsx';
import { Graph } from './graph.tsx';
import { Inspector } from './inspector.tsx';
import { JointSliders } from './joint-sliders.tsx';
import { RegenerateBar } from './regenerate-bar.tsx';

function EmptyState(): ReactElement {
  const generating = useGallery((gallery) => gallery.run !== null);
  const hasModels = useModels((models) => models.error === null);
  return (
    <div className="blank overlay">
      <h1>{generating ? 'Drawing the first candidate…' : 'Make something with joints'}</h1>
      {!generating && (
        <>
          <p>{hasModels ? 'Pick a category on the left, or open' : 'Open'} a project or a URDF file.</p>
          <CommandButton id="open" look="plain">
            Open a file…
          </CommandButton>
        </>
      )}
    </div>
  );
}

export function ObjectsWorkspace(): ReactElement {
  const open = useAsset() !== null;
  const roomy = window.innerWidth >= 1600;
  return (
    <Group className="workspace">
      <Panel defaultSize={roomy ? 328 : 264} minSize={232} maxSize="40%" groupResizeBehavior="preserve-pixel-size">
        <GeneratePanel />
      </Panel>
      <Separator className="divider" />
      <Panel minSize={408}>
        <Group orientation="vertical">
          <Panel minSize={200}>
            <main className="stage">
              <Viewport />
              {open ? <RegenerateBar /> : <EmptyState />}
              <Notices />
            </main>
          </Panel>
          <Separator className="divider" />
          <Panel defaultSize="27%" minSize={36}>
            <Group>
              <Panel minSize={160}>
                <Graph />
              </Panel>
              <Separator className="divider" />
              <Panel defaultSize="38%" minSize={220}>
                <JointSliders />
              </Panel>
            </Group>
          </Panel>
        </Group>
      </Panel>
      <Separator className="divider" />
      <Panel defaultSize={roomy ? 344 : 328} minSize={316} maxSize="40%" groupResizeBehavior="preserve-pixel-size">
        <Inspector />
      </Panel>
    </Group>
  );
}
