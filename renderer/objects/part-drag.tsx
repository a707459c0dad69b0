// Re-parenting by dragging, within and between the graph and the outliner. Their parts carry `data-part`.
import { Ban, CornerDownRight } from 'lucide-react';
import type { PointerEvent, ReactElement } from 'react';
import { create } from 'zustand';
import { setParents } from '../../app/asset/edits-tree.ts';
import { messageOf } from '../../app/errors.ts';
import { trackPointer } from '../shell/track-pointer.ts';
import { currentAsset, edit } from '../store/document.ts';
import { selectParts, useView } from '../store/view.ts';
import { idsOf, nameOf, partById, partsById } from './selection.ts';

interface Carried {
  x: number;
  y: number;
  text: string;
  target?: string;
  refused: boolean;
}

/** Within this many pixels of its end, a list scrolls by itself. */
const SCROLL_MARGIN = 20;

const useCarried = create<{ carried: Carried | null }>(() => ({ carried: null }));

export const partAt = (target: EventTarget | null): string | undefined =>
  target instanceof Element ? target.closest<HTMLElement>('[data-part]')?.dataset.part : undefined;

/** What letting go would do to this part, if the pointer is over it. */
export const useDrop = (id: string): 'accepted' | 'refused' | undefined =>
  useCarried(({ carried }) => (carried?.target !== id ? undefined : carried.refused ? 'refused' : 'accepted'));

function scrollNear(x: number, y: number): boolean {
  const list = document.elementFromPoint(x, y)?.closest('[role="tree"]');
  if (!list) return false;
  const [{ top, bottom }, before] = [list.getBoundingClientRect(), list.scrollTop];
  list.scrollTop += (Math.max(y - bottom + SCROLL_MARGIN, 0) + Math.min(y - top - SCROLL_MARGIN, 0)) / 2;
  return list.scrollTop !== before;
}

/** Carries the pressed part, or the whole selection if it is one of them. */
export function dragParts(press: PointerEvent): void {
  const [pressed, asset, { selection }] = [partAt(press.target), currentAsset(), useView.getState()];
  if (!pressed || !asset || press.target instanceof HTMLInputElement) return;
  const parts = partsById(asset, selection.includes(pressed) ? selection : [pressed]);
  const ids = idsOf(parts);
  let frame = 0;

  function carry(x: number, y: number): void {
    cancelAnimationFrame(frame);
    if (scrollNear(x, y)) frame = requestAnimationFrame(() => carry(x, y));
    const over = partAt(document.elementFromPoint(x, y));
    const parent = over && !ids.includes(over) ? partById(asset, over) : undefined;
    const carried: Carried = { x, y, text: nameOf(parts), target: parent?.id, refused: false };
    try {
      if (asset && parent) setParents(asset, ids, parent.id);
      if (parent) carried.text = `Hang ${nameOf(parts)} from ${parent.name}`;
    } catch (error) {
      Object.assign(carried, { text: messageOf(error), refused: true });
    }
    useCarried.setState({ carried });
  }

  function release(): void {
    cancelAnimationFrame(frame);
    useCarried.setState({ carried: null });
  }

  trackPointer(press, {
    cursor: 'grabbing',
    move: ({ clientX, clientY }) => carry(clientX, clientY),
    cancel: release,
    drop() {
      const target = useCarried.getState().carried?.target;
      release();
      if (target && edit(`Change parent of ${nameOf(parts)}`, (open) => setParents(open, ids, target)))
        selectParts(ids);
    },
  });
}

export function CarriedLabel(): ReactElement | null {
  const { carried } = useCarried();
  if (!carried) return null;
  const { x, y, text, target, refused } = carried;
  const side = x > innerWidth / 2 ? { right: innerWidth - x + 12 } : { left: x + 14 };
  return (
    <div className="floating carried" data-refused={refused} style={{ top: y + 14, ...side }}>
      {refused ? <Ban size={13} /> : target && <CornerDownRight size={13} />}
      {text}
    </div>
  );
}
