import { PencilLine, X } from 'lucide-react';
import { useMemo, type KeyboardEvent, type ReactElement } from 'react';
import { LONGEST_PROMPT, readPrompt } from '../../app/objects/prompt/read-prompt.ts';
import { tallyOf } from '../../app/objects/sketch.ts';
import type { Vocabulary } from '../../app/objects/vocabulary.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { generate, useGallery } from './gallery.ts';

function Reading({ vocabulary }: { vocabulary: Vocabulary }): ReactElement {
  const prompt = useGallery((gallery) => gallery.prompt);
  const category = useGallery((gallery) => gallery.category);
  const { understood, ignored, refusal } = useMemo(() => {
    const alone = readPrompt(prompt, vocabulary);
    return alone.category || !category ? alone : readPrompt(prompt, vocabulary, category);
  }, [prompt, vocabulary, category]);
  return (
    <div className="reading" role="status" aria-label="Prompt as read">
      {understood.map(({ words, meaning }, index) => (
        <span key={index} className="understood" title={`From "${words}"`}>
          {meaning}
        </span>
      ))}
      {ignored.length > 0 && <p className="hint">Ignored: {ignored.join(', ')}</p>}
      {refusal && <p className="callout error">{refusal}</p>}
    </div>
  );
}

function ChosenDrawing(): ReactElement | null {
  const drawing = useGallery((gallery) => gallery.drawing);
  if (!drawing) return null;
  const counted = (label: string): string => {
    const count = tallyOf(drawing.reading.fronts, label);
    return `${count} ${label}${count === 1 ? '' : 's'}`;
  };
  return (
    <div className="chosen-drawing">
      <img src={drawing.picture} alt="Your drawing" />
      <span>
        {counted('door')}, {counted('drawer')}
      </span>
      <button
        className="button quiet icon"
        aria-label="Remove the drawing"
        onClick={() => useGallery.setState({ drawing: null })}
      >
        <X size={14} />
      </button>
    </div>
  );
}

function generateOnEnter(event: KeyboardEvent): void {
  if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
  event.preventDefault();
  void generate();
}

export function Prompt({ vocabulary }: { vocabulary: Vocabulary }): ReactElement {
  const prompt = useGallery((gallery) => gallery.prompt);
  return (
    <>
      <div className="prompt">
        <label className="field">
          <textarea
            rows={1}
            spellCheck={false}
            aria-label="Prompt"
            placeholder="oak cabinet, 2 doors, 90 cm wide"
            maxLength={LONGEST_PROMPT}
            value={prompt}
            onChange={(event) => useGallery.setState({ prompt: event.target.value })}
            onKeyDown={generateOnEnter}
          />
        </label>
        <CommandButton id="generateFromDrawing" icon={PencilLine} />
      </div>
      <Reading vocabulary={vocabulary} />
      <ChosenDrawing />
    </>
  );
}
