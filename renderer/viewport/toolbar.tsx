import {
  Blend,
  Bone,
  Check,
  DoorOpen,
  Layers,
  MousePointer2,
  Move,
  Rotate3d,
  Scaling,
  Scan,
  Video,
  type LucideIcon,
} from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { MouseEvent, ReactElement } from 'react';
import type { CommandId } from '../../app/commands.ts';
import { runCommand, useCommand } from '../shell/actions.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { SimulationBar } from '../simulate/simulation-bar.tsx';
import { assetOf, useDocument } from '../store/document.ts';
import type { Tool } from '../store/view.ts';
import { useLooks } from './looks.ts';
import { useOfferedTools } from './tools.ts';

const TOOLS: Record<Tool, { id: CommandId; icon: LucideIcon; hint: string }> = {
  select: { id: 'selectTool', icon: MousePointer2, hint: 'Select, and drag parts to pose them' },
  move: { id: 'moveTool', icon: Move, hint: 'Move' },
  rotate: { id: 'rotateTool', icon: Rotate3d, hint: 'Rotate' },
  resize: { id: 'resizeTool', icon: Scaling, hint: 'Resize' },
  joint: { id: 'jointTool', icon: DoorOpen, hint: 'Joint: pivot, axis and limits' },
  pivot: { id: 'moveTool', icon: Move, hint: 'Move joints within the skin' },
};

const VIEWS: CommandId[] = [
  'viewThreeQuarter',
  'viewFront',
  'viewBack',
  'viewRight',
  'viewLeft',
  'viewTop',
  'viewBottom',
  'orthographic',
];
const OVERLAYS: CommandId[] = ['showGrid', 'showBoxes', 'showColliders', 'showCentres', 'showSweep', 'showContacts'];

function Entry({ id }: { id: CommandId }): ReactElement {
  const { label, shortcut, checked } = useCommand(id);
  const content = (
    <>
      <Check size={14} visibility={checked ? 'visible' : 'hidden'} />
      {label}
      <kbd>{shortcut}</kbd>
    </>
  );
  if (checked === undefined)
    return (
      <DropdownMenu.Item className="menu-item" onSelect={() => runCommand(id)}>
        {content}
      </DropdownMenu.Item>
    );
  // The menu stays open, since switches are often changed several at a time.
  return (
    <DropdownMenu.CheckboxItem
      className="menu-item"
      checked={checked}
      onSelect={(event) => event.preventDefault()}
      onCheckedChange={() => runCommand(id)}
    >
      {content}
    </DropdownMenu.CheckboxItem>
  );
}

interface MenuProps {
  label: string;
  icon: LucideIcon;
  commands: CommandId[];
  onClose(): void;
}

function Menu({ label, icon: Icon, commands, onClose }: MenuProps): ReactElement {
  const returnFocus = (event: Event): void => {
    event.preventDefault();
    onClose();
  };
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="button quiet icon" aria-label={label} title={label}>
        <Icon size={15} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="floating menu" align="end" sideOffset={8} onCloseAutoFocus={returnFocus}>
          {commands.map((id) => (
            <Entry key={id} id={id} />
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** A click leaves the focus in the viewport, so that Space and the arrow keys go on working there. */
export function Toolbar({ focusViewport }: { focusViewport(): void }): ReactElement {
  const tools = useOfferedTools();
  const standsIn = useLooks(({ standIn }) => standIn !== null);
  const skinned = useDocument((state) => !!assetOf(state)?.skins?.length);
  const keepFocus = (event: MouseEvent): void => {
    if (!(event.target as Element).closest('.tool-group button:not([aria-haspopup])')) return;
    event.preventDefault();
    focusViewport();
  };
  const reclaimFocus = (): void => void (document.activeElement === document.body && focusViewport());
  return (
    <div className="viewport-bar" onMouseDown={keepFocus}>
      {tools.length < 2 ? (
        <span />
      ) : (
        <div className="floating tool-group" role="group" aria-label="Tools">
          {tools.map((tool) => (
            <CommandButton key={tool} {...TOOLS[tool]} />
          ))}
        </div>
      )}
      {standsIn ? <span /> : <SimulationBar />}
      <div className="floating tool-group" role="group" aria-label="Display">
        {!standsIn && (
          <>
            {skinned && <CommandButton id="showSkeleton" icon={Bone} />}
            <CommandButton id="xray" icon={Blend} />
            <Menu label="Overlays" icon={Layers} commands={OVERLAYS} onClose={reclaimFocus} />
          </>
        )}
        <Menu label="Views" icon={Video} commands={VIEWS} onClose={reclaimFocus} />
        <CommandButton id="frame" icon={Scan} />
      </div>
    </div>
  );
}
