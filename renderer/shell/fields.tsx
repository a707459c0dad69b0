import { ChevronDown } from 'lucide-react';
import { useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { notify } from '../store/notices.ts';

interface FieldProps<Value> {
  label: string;
  value: Value;
  onCommit(value: Value): void;
}

interface TextFieldProps extends FieldProps<string> {
  prefix?: string;
  onStep?(steps: number): void;
}

/** Commits on Enter or on leaving the field. Escape puts the value back. */
export function TextField({ label, prefix, value, onCommit, onStep }: TextFieldProps): ReactElement {
  const [draft, setDraft] = useState<string | null>(null);
  const abandoned = useRef(false);

  function finish(): void {
    if (draft !== null && draft !== value && !abandoned.current) onCommit(draft);
    abandoned.current = false;
    setDraft(null);
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Enter' || event.key === 'Escape') {
      // Otherwise a dialog around the field would submit or close.
      if (draft !== null) event.preventDefault();
      abandoned.current = event.key === 'Escape';
      event.currentTarget.blur();
    } else if (onStep && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      event.preventDefault();
      setDraft(null);
      onStep((event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1));
    }
  }

  return (
    <label className="field">
      {prefix && <span>{prefix}</span>}
      <input
        aria-label={label}
        spellCheck={false}
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
        onFocus={(event) => event.target.select()}
        onBlur={finish}
        onKeyDown={onKeyDown}
      />
    </label>
  );
}

interface NumberFieldProps extends FieldProps<number> {
  prefix: string;
  decimals?: number;
}

export function NumberField({ value, decimals = 0, onCommit, ...field }: NumberFieldProps): ReactElement {
  function commit(text: string): void {
    const typed = text.trim() === '' ? NaN : Number(text.replace(',', '.').replace('−', '-'));
    if (Math.abs(typed) <= Number.MAX_SAFE_INTEGER) onCommit(typed);
    else notify({ tone: 'error', title: 'Not changed', lines: [`${field.label} needs a number, not "${text}".`] });
  }
  const shown = String(Number(value.toFixed(decimals)));
  return <TextField {...field} value={shown} onCommit={commit} onStep={(steps) => onCommit(value + steps)} />;
}

interface SelectFieldProps<Value> extends FieldProps<Value> {
  /** Each is a value and its name. */
  options: [Value, string][];
}

export function SelectField<Value extends string>(props: SelectFieldProps<Value>): ReactElement {
  const { label, value, options, onCommit } = props;
  return (
    <div className="field">
      <select aria-label={label} value={value} onChange={(event) => onCommit(options[event.target.selectedIndex][0])}>
        {options.map(([option, name]) => (
          <option key={option} value={option}>
            {name}
          </option>
        ))}
      </select>
      <ChevronDown size={13} />
    </div>
  );
}
