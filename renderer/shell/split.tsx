import { useRef, useState, type ReactElement, type ReactNode } from 'react';
import { Group, Panel, Separator, type PanelImperativeHandle } from 'react-resizable-panels';
import { layoutOf, setLayout, useSettings } from '../store/settings.ts';

interface Props {
  /** Names the divider, and the setting that remembers where it stands. */
  name: string;
  /** Where `pane` is. It keeps its size as the window changes, and the children take the rest. */
  side: 'left' | 'right' | 'top' | 'bottom';
  /** Without one, the children have the whole space. */
  pane: ReactNode;
  /** In pixels: the pane's first size, its least, and the children's least. */
  size: number;
  least: number;
  leastRest: number;
  children: ReactNode;
}

export function Split({ name, side, pane, size, least, leastRest, children }: Props): ReactElement {
  const key = `panel.${name}`;
  const handle = useRef<PanelImperativeHandle>(null);
  const [first] = useState(() => layoutOf<number>(useSettings.getState(), key, size));
  const remember = (): void => void (handle.current && setLayout(key, Math.round(handle.current.getSize().inPixels)));
  const sized = pane && (
    <Panel panelRef={handle} defaultSize={first} minSize={least} groupResizeBehavior="preserve-pixel-size">
      {pane}
    </Panel>
  );
  const divider = pane && <Separator className="divider" aria-label={`Resize ${name}`} />;
  const leads = side === 'left' || side === 'top';
  return (
    <Group
      orientation={side === 'left' || side === 'right' ? 'horizontal' : 'vertical'}
      onLayoutChanged={(_, { isUserInteraction }) => isUserInteraction && requestAnimationFrame(remember)}
    >
      {leads && sized}
      {leads && divider}
      <Panel minSize={leastRest}>{children}</Panel>
      {!leads && divider}
      {!leads && sized}
    </Group>
  );
}
