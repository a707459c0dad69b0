// The controls of the dialogs' tables.
import { X } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

interface CellProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  label: string;
  /** What is wrong with the text. */
  fault?: string;
  onChange(text: string): void;
}

export function Cell({ label, fault, value = '', onChange, ...rest }: CellProps): ReactElement {
  return (
    <label className="field" title={fault}>
      <input
        {...rest}
        aria-label={label}
        aria-invalid={fault !== undefined}
        autoComplete="off"
        spellCheck={false}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}

export function Remove({ what, onClick }: { what: string; onClick(): void }): ReactElement {
  return (
    <button
      type="button"
      className="button quiet icon"
      aria-label={`Remove ${what}`}
      title={`Remove ${what}`}
      onClick={onClick}
    >
      <X size={14} />
    </button>
  );
}
