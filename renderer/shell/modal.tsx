import { useId, useLayoutEffect, useRef, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import { useDialogs } from '../store/dialogs.ts';

const countModal = (step: number): void => useDialogs.setState(({ modals }) => ({ modals: modals + step }));

/** Holds the focus and the commands while it is drawn. The focus starts on `data-focus`, or else on the main button. */
export function ModalFrame({ className = '', ...props }: ComponentProps<'dialog'>): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  // A layout effect, since only a dialog that closes while still in the page gives the focus back.
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>('[data-focus], [type="submit"]')?.focus();
    countModal(1);
    return () => {
      element?.close();
      countModal(-1);
    };
  }, []);
  return <dialog {...props} ref={dialog} className={`floating ${className}`} />;
}

interface Props {
  title: string;
  /** The main button, which Enter presses too. */
  action: string;
  disabled?: boolean;
  /** A further button, set apart from the other two. */
  aside?: ReactNode;
  /** Why the last try failed. */
  error?: string;
  onSubmit(): void;
  onCancel(): void;
  children: ReactNode;
}

export function Modal({ title, action, disabled, aside, error, onSubmit, onCancel, children }: Props): ReactElement {
  const heading = useId();
  return (
    <ModalFrame aria-labelledby={heading} onCancel={onCancel}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!disabled) onSubmit();
        }}
      >
        <h1 id={heading}>{title}</h1>
        {children}
        {error && (
          <p className="callout error" role="alert" tabIndex={0}>
            {error}
          </p>
        )}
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
    </ModalFrame>
  );
}
