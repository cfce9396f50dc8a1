import { useEffect, useId, useRef, type KeyboardEvent, type ReactElement, type ReactNode } from "react";

interface DialogProps {
  readonly title: string;
  readonly children: ReactNode;
  readonly buttons: ReactNode;
  readonly wide?: boolean;
  onCancel(): void;
  /** What Enter does in one of its boxes. */
  onEnter?(): void;
}

/** Modal for as long as it is rendered. The element marked `data-autofocus` gets the focus. */
export function Dialog({ title, children, buttons, wide, onCancel, onEnter }: DialogProps): ReactElement {
  const ref = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useEffect(() => {
    const opener = document.activeElement;
    ref.current?.showModal();
    ref.current?.querySelector<HTMLElement>("[data-autofocus]")?.focus();
    return () => void (opener instanceof HTMLElement && opener.focus());
  }, []);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!onEnter || event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    onEnter();
  };
  return (
    <dialog
      ref={ref}
      className={wide ? "dialog wide" : "dialog"}
      aria-labelledby={heading}
      onClose={onCancel}
      onKeyDown={onKeyDown}
    >
      <h2 id={heading}>{title}</h2>
      <div className="dialog-body">{children}</div>
      <div className="dialog-buttons">{buttons}</div>
    </dialog>
  );
}
