import { X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { IconButton } from "./IconButton.tsx";
import { Modal } from "./Modal.tsx";

interface Props {
  title: string;
  onDismiss: () => void;
  children: ReactNode;
}

/** A dialog for reading, which fills most of the window. */
export function LargeDialog({ title, onDismiss, children }: Props): ReactElement {
  return (
    <Modal title={title} onDismiss={onDismiss}>
      <div className="large-dialog">{children}</div>
      <IconButton label="Close" Icon={X} onClick={onDismiss} />
    </Modal>
  );
}
