import './fields.css';
import { ChevronDown } from 'lucide-react';
import { memo, useLayoutEffect, useRef, useState } from 'react';
import type { KeyboardEvent, PointerEvent, ReactElement, RefObject } from 'react';
import { messageOf } from '../../app/errors.ts';
import { formatNumber, parseQuantity, stepOf, type Unit } from '../../app/units.ts';
import { notify } from '../store/notices.ts';
import { trackPointer } from './track-pointer.ts';

interface FieldProps<Value> {
  label: string;
  value: Value;
  onCommit(value: Value): void;
}

interface TextFieldProps extends FieldProps<string> {
  prefix?: string;
  suffix?: string;
  placeholder?: string;
  /** `typed` is text that has not been committed yet. */
  onStep?(steps: number, typed: string | null): void;
  /** The prefix or suffix was pressed. */
  onGrip?(event: PointerEvent): void;
}

type Handlers = Pick<TextFieldProps, 'onCommit' | 'onStep' | 'onGrip'>;

interface InputProps extends Omit<TextFieldProps, keyof Handlers> {
  handlers: RefObject<Handlers>;
  hasGrip: boolean;
}

/** Takes its handlers by reference, so that an edit draws only the fields whose values it changed. */
const Input = memo(function Input(props: InputProps): ReactElement {
  const { label, prefix, suffix, placeholder, value, handlers, hasGrip } = props;
  const [draft, setDraft] = useState<string | null>(null);
  const abandoned = useRef(false);

  function finish(): void {
    if (draft !== null && draft !== value && !abandoned.current) handlers.current.onCommit(draft);
    abandoned.current = false;
    setDraft(null);
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.nativeEvent.isComposing) return;
    const { onStep } = handlers.current;
    if (event.key === 'Enter' || event.key === 'Escape') {
      // Otherwise a dialog around the field would submit or close, or the key would count as a shortcut.
      if (draft !== null || !event.currentTarget.closest('dialog')) event.preventDefault();
      abandoned.current = event.key === 'Escape';
      event.currentTarget.blur();
    } else if (onStep && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      event.preventDefault();
      setDraft(null);
      onStep((event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1), draft);
    }
  }

  const affix = (text?: string): ReactElement | null =>
    text ? (
      <span className={hasGrip ? 'grip' : undefined} onPointerDown={(event) => handlers.current.onGrip?.(event)}>
        {text}
      </span>
    ) : null;
  return (
    <label className="field">
      {affix(prefix)}
      <input
        aria-label={label}
        spellCheck={false}
        autoComplete="off"
        placeholder={placeholder}
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
        onFocus={(event) => event.target.select()}
        onBlur={finish}
        onKeyDown={onKeyDown}
      />
      {affix(suffix)}
    </label>
  );
});

/** Commits on Enter or on leaving the field. Escape puts the value back. */
export function TextField({ onCommit, onStep, onGrip, ...shown }: TextFieldProps): ReactElement {
  const handlers = useRef<Handlers>({ onCommit, onStep, onGrip });
  useLayoutEffect(() => {
    handlers.current = { onCommit, onStep, onGrip };
  });
  return <Input {...shown} handlers={handlers} hasGrip={onGrip !== undefined} />;
}

/** A value that is being dragged. */
export interface Scrub {
  update(value: number): void;
  commit(): void;
  cancel(): void;
}

export interface NumberFieldProps extends Pick<TextFieldProps, 'label' | 'prefix' | 'suffix' | 'placeholder'> {
  /** In metres, radians and kilograms, whatever the unit shown. Without one the field is empty. */
  value: number | undefined;
  /** Without one, the number is plain and has `decimals`. */
  unit?: Unit;
  decimals?: number;
  onCommit(value: number): void;
  /** Lets the field be emptied. */
  onClear?(): void;
  /** Lets the prefix or suffix be dragged sideways. */
  onScrub?(): Scrub;
}

const PIXELS_A_STEP = 2;

export function NumberField(props: NumberFieldProps): ReactElement {
  const { value, decimals = 0, unit = { symbol: '', size: 1, decimals, step: 1 }, ...rest } = props;
  const { onCommit, onClear, onScrub, ...field } = rest;

  function read(text: string): number | undefined {
    try {
      return parseQuantity(text, unit);
    } catch (error) {
      notify({ tone: 'error', title: 'Not changed', lines: [`${field.label} ${messageOf(error)}`] });
      return undefined;
    }
  }

  function commit(text: string): void {
    if (onClear && /^\s*(auto|none)?\s*$/i.test(text)) return onClear();
    const typed = read(text);
    if (typed !== undefined) onCommit(typed);
  }

  function step(steps: number, typed: string | null): void {
    const from = typed === null ? value : read(typed);
    if (from !== undefined) onCommit(from + steps * stepOf(from, unit));
  }

  function grip(event: PointerEvent): void {
    if (!onScrub || value === undefined) return;
    let scrub: Scrub | undefined;
    trackPointer(event, {
      cursor: 'ew-resize',
      move({ clientX, shiftKey }) {
        const steps = Math.round((clientX - event.clientX) / PIXELS_A_STEP) * (shiftKey ? 10 : 1);
        (scrub ??= onScrub()).update(value + steps * stepOf(value, unit));
      },
      drop: () => scrub?.commit(),
      cancel: () => scrub?.cancel(),
    });
  }

  const shown = value === undefined ? '' : formatNumber(value, unit);
  const scrubs = onScrub && value !== undefined;
  return <TextField {...field} value={shown} onCommit={commit} onStep={step} onGrip={scrubs ? grip : undefined} />;
}

interface SelectFieldProps<Value> extends Omit<FieldProps<Value>, 'value'> {
  /** Undefined reads "Mixed". */
  value: Value | undefined;
  /** Each is a value and its name. */
  options: [Value, string][];
}

export function SelectField<Value extends string>(props: SelectFieldProps<Value>): ReactElement {
  const { label, value, options, onCommit } = props;
  return (
    <div className="field">
      <select
        aria-label={label}
        value={value ?? '\0'}
        onChange={(event) => onCommit(options[event.target.selectedIndex][0])}
      >
        {options.map(([option, name]) => (
          <option key={option} value={option}>
            {name}
          </option>
        ))}
        {value === undefined && (
          <option value={'\0'} disabled>
            Mixed
          </option>
        )}
      </select>
      <ChevronDown size={13} />
    </div>
  );
}
