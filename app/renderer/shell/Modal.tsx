import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from "react";

interface Props {
  title: string;
  onDismiss: () => void;
  children: ReactNode;
}

/** The element marked `data-default` starts with the focus. */
export function Modal({ title, onDismiss, children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    const first = element?.querySelector<HTMLElement>("[data-default]");
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    return () => element?.close();
  }, []);
  return (
    <dialog ref={dialog} className="dialog" aria-label={title} onCancel={onDismiss}>
      <h2>{title}</h2>
      {children}
    </dialog>
  );
}
