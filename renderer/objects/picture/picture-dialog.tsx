import './picture.css';
import { Eraser, ImagePlus, Pencil, Square, Trash2, Undo2 } from 'lucide-react';
import { useRef, useState, type KeyboardEvent, type ReactElement, type ReactNode } from 'react';
import { messageOf } from '../../../app/errors.ts';
import { MAX_PARTS } from '../../../app/objects/layout.ts';
import type { Drawing } from '../../../app/objects/request.ts';
import type { Silhouette } from '../../../app/objects/silhouette.ts';
import { Modal } from '../../shell/modal.tsx';
import { useIncomingFile } from './incoming-file.ts';
import { ReadingOverlay, Tallies, useReading, type Reading } from './reading.tsx';
import { BLANK_SHEET, isBlank, sheetOf, thumbnailOf, type Sheet, type Tool } from './sheet.ts';
import { percent, SketchPad } from './sketch-pad.tsx';

type Props = {
  /** Width over height of what is to be drawn, shown as a guide. */
  aspect?: number;
  /** For Cancel and Escape. After `onUse`, closing is up to the caller. */
  onClose(): void;
} & (
  | { kind: 'drawing'; onUse(drawing: Drawing, thumbnailUrl: string): void }
  | { kind: 'silhouette'; onUse(silhouette: Silhouette, thumbnailUrl: string): void }
);

const WORDS = {
  drawing: {
    title: 'Draw the front',
    action: 'Use drawing',
    advice: 'Draw a box, divide it into doors and drawers, and give each a handle.',
  },
  silhouette: {
    title: 'Draw the silhouette',
    action: 'Use silhouette',
    advice: 'Draw the outline of the part as seen from the front. It is stretched to fit the part.',
  },
};

const TOOLS = [
  { tool: 'pen', name: 'Pen', Icon: Pencil },
  { tool: 'rectangle', name: 'Rectangle', Icon: Square },
  { tool: 'eraser', name: 'Eraser', Icon: Eraser },
] as const;

function objectionTo(reading: Reading): string | undefined {
  if ('silhouette' in reading) return undefined;
  const { length } = reading.drawing.fronts;
  if (length >= MAX_PARTS) return `That is ${length} doors and drawers; the most is ${MAX_PARTS - 1}.`;
  return length ? undefined : 'No door or drawer yet. Close each one, and give it a handle.';
}

function Guide({ aspect }: { aspect: number }): ReactElement {
  const relative = (aspect * BLANK_SHEET.height) / BLANK_SHEET.width;
  const [width, height] = [Math.min(1, relative), Math.min(1, 1 / relative)].map((share) => percent(0.84 * share));
  return <i className="guide" style={{ width, height }} />;
}

export function PictureDialog(props: Props): ReactElement {
  const { title, action, advice } = WORDS[props.kind];
  const [history, setHistory] = useState([BLANK_SHEET]);
  const [tool, setTool] = useState<Tool>('pen');
  const [error, setError] = useState<string>();
  const chooser = useRef<HTMLInputElement>(null);
  const sheet = history[history.length - 1];
  const { reading, failure } = useReading(props.kind, sheet);
  const objection = reading ? objectionTo(reading) : failure;

  function change(next: Sheet): void {
    setError(undefined);
    setHistory((earlier) => [...earlier, next]);
  }
  const undo = (): void => setHistory((earlier) => (earlier.length > 1 ? earlier.slice(0, -1) : earlier));
  const open = (file: File): void => void sheetOf(file).then(change, (cause: unknown) => setError(messageOf(cause)));
  useIncomingFile(open);

  function undoByKey(event: KeyboardEvent): void {
    if (event.key.toLowerCase() !== 'z' || !(event.ctrlKey || event.metaKey)) return;
    // Or the document behind the dialog would be undone.
    event.preventDefault();
    if (!event.shiftKey) undo();
  }

  function submit(): void {
    if (!reading) return;
    const thumbnail = thumbnailOf(sheet, reading.crop);
    if (props.kind === 'drawing' && 'drawing' in reading) props.onUse(reading.drawing, thumbnail);
    if (props.kind === 'silhouette' && 'silhouette' in reading) props.onUse(reading.silhouette, thumbnail);
  }

  function status(): ReactNode {
    if (isBlank(sheet)) return null;
    if (objection || !reading) return objection ?? 'Reading…';
    return 'drawing' in reading ? <Tallies drawing={reading.drawing} /> : 'The shaded area guides the shape.';
  }

  return (
    <div className="picture-dialog" onKeyDown={undoByKey}>
      <Modal
        title={title}
        action={action}
        disabled={!reading || !!objection}
        aside={
          <span className="hint" role="status">
            {status()}
          </span>
        }
        error={error}
        onSubmit={submit}
        onCancel={props.onClose}
      >
        <p className="hint">{advice}</p>
        <div className="sketch-tools" role="group" aria-label="Tools">
          {TOOLS.map(({ tool: each, name, Icon }) => (
            <button
              key={each}
              type="button"
              className="button quiet"
              aria-pressed={tool === each}
              data-focus={each === 'pen' || undefined}
              onClick={() => setTool(each)}
            >
              <Icon size={14} /> {name}
            </button>
          ))}
          <i />
          <button type="button" className="button quiet" aria-disabled={history.length === 1} onClick={undo}>
            <Undo2 size={14} /> Undo
          </button>
          <button
            type="button"
            className="button quiet"
            aria-disabled={isBlank(sheet)}
            onClick={() => !isBlank(sheet) && change(BLANK_SHEET)}
          >
            <Trash2 size={14} /> Clear
          </button>
          <button type="button" className="button" onClick={() => chooser.current?.click()}>
            <ImagePlus size={14} /> Choose picture…
          </button>
        </div>
        <SketchPad
          sheet={sheet}
          tool={tool}
          onStroke={(stroke) => change({ ...sheet, strokes: [...sheet.strokes, stroke] })}
          guide={props.aspect && !sheet.picture ? <Guide aspect={props.aspect} /> : undefined}
        >
          {isBlank(sheet) && <p className="invitation hint">Sketch here, or drop or paste a picture</p>}
          {reading && <ReadingOverlay reading={reading} />}
        </SketchPad>
      </Modal>
      {/* Outside the dialog, which would take the chooser's "cancel" event for its own. */}
      <input
        ref={chooser}
        type="file"
        accept="image/png,image/jpeg,image/webp"
        hidden
        onChange={({ target }) => {
          if (target.files?.length) open(target.files[0]);
          target.value = '';
        }}
      />
    </div>
  );
}
