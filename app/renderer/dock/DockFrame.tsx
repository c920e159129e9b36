import { X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { IconButton } from "../shell/IconButton.tsx";
import { closeDock } from "./store.ts";

interface Props {
  title: string;
  note?: string;
  action?: ReactNode;
  children: ReactNode;
}

export function DockFrame({ title, note, action, children }: Props): ReactElement {
  return (
    <section className="panel dock" aria-label={title}>
      <header className="panel-header">
        <h2>{title}</h2>
        <span className="dock-note">{note}</span>
        {action}
        <IconButton label={`Close the ${title.toLowerCase()}`} Icon={X} onClick={closeDock} />
      </header>
      {children}
    </section>
  );
}
