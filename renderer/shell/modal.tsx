import { useEffect, useId, useRef, type ReactElement, type ReactNode } from 'react';

interface Props {
  title: string;
  /** The main button, which Enter presses too. */
  action: string;
  disabled?: boolean;
  /** A further button, set apart from the other two. */
  aside?: ReactNode;
  onSubmit(): void;
  onCancel(): void;
  children: ReactNode;
}

/** The focus starts on the element marked `data-focus`, or else on the main button. */
export function Modal({ title, action, disabled, aside, onSubmit, onCancel, children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>('[data-focus], [type="submit"]')?.focus();
    return () => element?.close();
  }, []);
  return (
    <dialog ref={dialog} className="floating" aria-labelledby={heading} onCancel={onCancel}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!disabled) onSubmit();
        }}
      >
        <h1 id={heading}>{title}</h1>
        {children}
        <footer>
          <span>{aside}</span>
          <button type="button" className="button" onClick={onCancel}>
            Cancel
          </button>
          <button type="submit" className="button primary" aria-disabled={disabled}>
            {action}
          </button>
        </footer>
      </form>
    </dialog>
  );
}
