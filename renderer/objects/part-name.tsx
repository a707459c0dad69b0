// A part's name in a tree, and the field that takes its place while it is renamed.
import { Box, Lock, TriangleAlert } from 'lucide-react';
import { useEffect, useRef, type KeyboardEvent, type ReactElement } from 'react';
import { create } from 'zustand';
import { renamePart } from '../../app/asset/edits.ts';
import { useVerdict } from '../store/checks.ts';
import { edit } from '../store/document.ts';
import { JOINT_KINDS } from './joint-kinds.ts';
import type { Twig } from './outline.ts';

export const useRenaming = create<{ id: string | null; pane: 'graph' | 'outliner' }>(() => ({
  id: null,
  pane: 'outliner',
}));

/** In the graph if that has the focus, and otherwise in the outliner. */
export function startRenaming(id: string): void {
  const start = (): void =>
    useRenaming.setState({ id, pane: document.activeElement?.closest('.graph') ? 'graph' : 'outliner' });
  if (document.activeElement?.closest('.graph, [role="tree"]')) start();
  // A menu hands the focus back as it closes, which would end the renaming at once.
  else requestAnimationFrame(() => setTimeout(start));
}

export const kindOf = ({ parent, type }: Twig): Pick<(typeof JOINT_KINDS)['fixed'], 'name' | 'icon'> =>
  parent === null ? { name: 'Root', icon: Box } : JOINT_KINDS[type];

export function PartName({ twig }: { twig: Twig }): ReactElement {
  const faulty = useVerdict(({ culprits }) => culprits.has(twig.id));
  const { icon: Icon } = kindOf(twig);
  return (
    <>
      <Icon size={13} className="kind" />
      <span className="ellipsis">{twig.name}</span>
      {faulty && <TriangleAlert size={12} className="faulty" />}
      {twig.locked && <Lock size={11} className="hint" />}
    </>
  );
}

/** `onLeave` is called when a key ends the renaming, to put the focus back. */
export function RenameField({ twig, onLeave }: { twig: Twig; onLeave(): void }): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const ended = useRef(false);
  useEffect(() => input.current?.select(), []);

  function end(text: string): void {
    if (ended.current) return;
    ended.current = true;
    useRenaming.setState({ id: null });
    if (text !== twig.name) edit(`Rename ${twig.name}`, (asset) => renamePart(asset, twig.id, text));
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    end(event.key === 'Enter' ? event.currentTarget.value : twig.name);
    onLeave();
  }

  return (
    <span className="field rename nopan">
      <input
        ref={input}
        autoFocus
        aria-label="New name"
        spellCheck={false}
        defaultValue={twig.name}
        onBlur={(event) => end(event.target.value)}
        onKeyDown={onKeyDown}
      />
    </span>
  );
}
